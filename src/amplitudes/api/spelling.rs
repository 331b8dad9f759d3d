//! Reads a channel as the common generators and loop providers write it.

use super::channel::{Channel, GLUON, OTHERS, QUARKS};
use crate::Error;
use fiveparton_algebra::LEGS;
use std::str::FromStr;

/// MadGraph's names for powers of a coupling, each with the power that five partons have in QCD.
const ORDERS: [(&str, u32); 8] =
    [("qcd^2", 6), ("qed^2", 0), ("qcd", 3), ("qed", 0), ("weighted", 3), ("aew", 0), ("as", 3), ("ew", 0)];

impl FromStr for Channel {
    type Err = Error;

    /// Reads names or PDG codes, as in `u u~ > g g g` or `2 -2 -> 21 21 21`.
    ///
    /// An antiquark is `u~`, `ubar`, `ub` or `ux`, and a gluon `g`, 21 or 0. A `{+}` or `[-]` behind a parton fixes its
    /// helicity. MadGraph's coupling orders, `[virt=QCD]` and `@1` may follow if they mean pure QCD. A capital quark
    /// among small letters is refused, since some programs mean an antiquark by it.
    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause| Error::Process { process: text.trim().to_owned(), cause };
        let partons = partons(text).map_err(refuse)?;
        Self::from_pdg(partons.map(|parton| parton.0))
            .map_err(|error| if let Error::Process { cause, .. } = error { refuse(cause) } else { error })?
            .with_helicities(partons.map(|parton| parton.1))
    }
}

/// The code and the helicity of each parton. An error is the cause of the refusal.
fn partons(text: &str) -> Result<[(i32, i32); LEGS], String> {
    let text = text.replace("[+]", "{+}").replace("[-]", "{-}").replace(['\t', ','], " ");
    let small = text.to_ascii_lowercase();
    let orders = ORDERS.iter().filter_map(|(name, _)| small.find(&format!(" {name}")));
    let end = orders.chain(small.find(['[', '@'])).min().unwrap_or(text.len());
    let process = text[..end].replace("->", ">").replace("=>", ">").replace('→', ">");
    let sides: Vec<Vec<_>> = process.split('>').map(|side| side.split_whitespace().collect()).collect();
    let words = sides.concat();

    let partons = words.iter().map(|word| parton(word)).collect::<Result<Vec<_>, _>>()?;
    let is_capital_quark = |(word, (code, _)): (&&str, &(i32, i32))| {
        word.starts_with(|letter: char| letter.is_ascii_uppercase()) && (1..=5).contains(code)
    };
    if let Some(leg) = words.iter().zip(&partons).position(is_capital_quark)
        && words.iter().any(|word| word.starts_with(|letter: char| letter.is_ascii_lowercase()))
    {
        let (capital, small) = (&words[leg][..1], words[leg][..1].to_lowercase());
        return Err(format!(
            "mixed case is ambiguous, since Whizard and CalcHEP mean an antiquark by `{capital}`; write {small} or {small}~"
        ));
    }
    let has_two_beams = sides.len() == 1 || sides.len() == 2 && sides[0].len() == 2;
    let partons = partons.try_into().ok().filter(|_| has_two_beams);
    let partons = partons.ok_or("it needs two incoming and three outgoing partons, as in `u g > u g g`")?;
    check_options(&small[end..].replace(char::is_whitespace, "")).map(|()| partons)
}

fn parton(word: &str) -> Result<(i32, i32), String> {
    let small = word.to_lowercase();
    let marked = [("{+}", 1), ("{-}", -1)].into_iter().find_map(|(mark, sign)| Some((small.strip_suffix(mark)?, sign)));
    let (name, helicity) = marked.unwrap_or((&small, 0));
    let quark = (1..).zip(QUARKS).find_map(|(code, quark)| match name.strip_prefix(quark)? {
        "" => Some(code),
        "~" | "bar" | "b" | "x" => Some(-code),
        _ => None,
    });
    let other = OTHERS.iter().find(|other| other.1.contains(&name)).map(|other| other.0);
    let code = quark.or(other).or((name == "g").then_some(GLUON)).or(name.parse().ok());
    code.map(|code| (code, helicity)).ok_or_else(|| {
        format!("`{word}` is none of g, d, u, s, c, b, an antiquark such as u~, or a PDG code, with or without {{+}} or {{-}}")
    })
}

/// Accepts what MadGraph writes behind a process, here in small letters and without spaces, if it means pure QCD.
fn check_options(mut rest: &str) -> Result<(), String> {
    let after_digits = |text: &'_ str| text.trim_start_matches(|digit: char| digit.is_ascii_digit()).len();
    while !rest.is_empty() {
        let unknown = || format!("`{rest}` is no coupling order such as QED=0, nor [virt=QCD] or @1");
        if let Some(number) = rest.strip_prefix('@') {
            rest = &number[number.len() - after_digits(number)..];
        } else if let Some((inside, after)) = rest.strip_prefix('[').and_then(|text| text.split_once(']')) {
            if !["qcd", "virt=qcd", "all=qcd", "real=qcd", "loonly=qcd"].contains(&inside) {
                return Err(format!("`[{inside}]` asks for something else than corrections of QCD to a tree"));
            }
            rest = after;
        } else {
            let order = ORDERS.iter().find_map(|&(name, own)| Some((rest.strip_prefix(name)?, own)));
            let (relation, own) = order.ok_or_else(unknown)?;
            let number = ["<=", "==", "="].iter().find_map(|sign| relation.strip_prefix(sign)).ok_or_else(unknown)?;
            let (digits, after) = number.split_at(number.len() - after_digits(number));
            let (given, option) = (digits.parse::<u32>().map_err(|_| unknown())?, &rest[..rest.len() - after.len()]);
            // A photon for a gluon adds 2 to the weighted order. A looser limit on QCD alone lets no diagram in.
            let most = match option {
                _ if option.starts_with("weighted") => own + 1,
                _ if own == 0 || relation.starts_with("==") => own,
                _ => u32::MAX,
            };
            if given > most && (own == 0 || option.starts_with("weighted")) {
                return Err(format!("`{option}` allows electroweak diagrams, which the amplitudes lack"));
            } else if !(own..=most).contains(&given) {
                return Err(format!("`{option}` does not fit the tree, for which that order is {own}"));
            }
            rest = after;
        }
    }
    Ok(())
}
