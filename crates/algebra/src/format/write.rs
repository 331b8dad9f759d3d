//! Sets as text: our own notation, Mathematica with S@M, and LaTeX.

use super::{VERSION, parse::is_constant};
use crate::{Expression, Kind, SetDefinition, Term, Variable};
use num_traits::{One, Signed};
use std::fmt;

/// A way to write expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `⟨12⟩[34]/⟨1|2+3|1]`, with generators and their images kept apart.
    Native,
    /// A list of rules for Mathematica with the S@M package.
    Mathematica,
    /// An `align*` environment, which needs `amsmath`.
    Latex,
}

/// Writes a set under a comment, which should name the command that made it.
pub fn write_set(set: &SetDefinition, notation: Notation, comment: &str) -> String {
    let lines = comment.split(['\n', '\r']).filter(|line| !line.is_empty());
    // The final space keeps a backslash from joining the next line to the comment.
    let commented = |mark: &str| -> String {
        lines.clone().map(|line| format!("{mark} {line}{}\n", if line.ends_with('\\') { " " } else { "" })).collect()
    };
    match notation {
        Notation::Native => commented("#") + &native_set(set),
        Notation::Latex => commented("%") + &latex_set(set),
        Notation::Mathematica => {
            let harmless = |line: &str| line.replace("*)", "* )").replace("(*", "( *");
            lines.map(|line| format!("(* {} *)\n", harmless(line))).collect::<String>() + &mathematica_set(set)
        }
    }
}

fn native_set(set: &SetDefinition) -> String {
    let mut text = format!("@format {VERSION}\n");
    if let Some(helicities) = &set.helicities {
        text += &format!("@helicities {helicities}\n");
    }
    for generator in &set.generators {
        let label = &generator.label;
        // Unquoted, a label such as `tr5` would redefine that symbol for the other functions.
        let plain = !is_constant(label)
            && label.starts_with(|c: char| c.is_ascii_alphabetic())
            && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let label = if plain { label.clone() } else { quoted(label) };
        text += &format!("\n{label} = {};\n", Notation::Native.sum(&generator.expression, "\n    "));
        for images in generator.images.chunks(12) {
            text += &format!("@images{}\n", images.iter().map(|image| format!(" {image}")).collect::<String>());
        }
    }
    text
}

fn mathematica_set(set: &SetDefinition) -> String {
    let rule = |(label, function): (String, _)| {
        format!("{} -> {}", quoted(&label), Notation::Mathematica.sum(&function, "\n  "))
    };
    format!("{{\n{}\n}}\n", set.functions().map(rule).collect::<Vec<_>>().join(",\n"))
}

fn latex_set(set: &SetDefinition) -> String {
    let row = |(label, function): (String, _)| {
        format!("\\texttt{{{}}} &= {}", latex_text(&label), Notation::Latex.sum(&function, " \\\\\n  &\\quad "))
    };
    format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", set.functions().map(row).collect::<Vec<_>>().join(" \\\\\n"))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

fn latex_text(text: &str) -> String {
    let escaped = |c| match c {
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '~' | '%' => {
            format!("\\symbol{{{}}}", u32::from(c))
        }
        _ if char::is_control(c) => " ".to_owned(),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}

impl Notation {
    /// `gap` stands before the sign of each term but the first.
    fn sum(self, expression: &Expression, gap: &str) -> String {
        let mut text = String::new();
        for term in &expression.terms {
            match (text.is_empty(), term.coefficient.is_negative()) {
                (true, false) => {}
                (true, true) => text += "-",
                (false, negative) => text.extend([gap, if negative { "- " } else { "+ " }]),
            }
            text += &self.unsigned_term(term);
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }

    fn unsigned_term(self, term: &Term) -> String {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for (side, number) in [(&mut above, term.coefficient.numer()), (&mut below, term.coefficient.denom())] {
            if !number.magnitude().is_one() {
                side.push(number.magnitude().to_string());
            }
        }
        if term.imaginary {
            above.push(if self == Self::Latex { "i" } else { "I" }.to_owned());
        }
        let variables = term.monomial.powers().map(|(variable, power)| (self.variable(variable), power));
        let sums = term.sums.iter().map(|(sum, power)| (format!("({})", self.sum(sum, " ")), *power));
        for (base, power) in variables.chain(sums) {
            let side = if power > 0 { &mut above } else { &mut below };
            side.push(match (power.unsigned_abs(), self) {
                (1, _) => base,
                (power, Self::Latex) => format!("{base}^{{{power}}}"),
                (power, _) => format!("{base}^{power}"),
            });
        }
        let numerator = self.product(&above);
        match (below.len(), self) {
            (0, _) => numerator,
            (_, Self::Latex) => format!("\\frac{{{numerator}}}{{{}}}", self.product(&below)),
            (1, _) => format!("{numerator}/{}", below[0]),
            _ => format!("{numerator}/({})", self.product(&below)),
        }
    }

    fn product(self, factors: &[String]) -> String {
        let Some((first, others)) = factors.split_first() else {
            return "1".to_owned();
        };
        others.iter().fold(first.clone(), |text, factor| {
            let touches = text.ends_with(['⟩', ']']) && factor.starts_with(['⟨', '[']);
            let gap = match self {
                Self::Mathematica => "*",
                Self::Native if touches => "",
                _ => " ",
            };
            text + gap + factor
        })
    }

    fn variable(self, variable: Variable) -> String {
        match (self, variable.kind()) {
            (Self::Native, _) => variable.to_string(),
            (Self::Mathematica, Kind::Angle(i, j)) => format!("Spaa[Sp[{}],Sp[{}]]", i + 1, j + 1),
            (Self::Mathematica, Kind::Square(i, j)) => format!("Spbb[Sp[{}],Sp[{}]]", i + 1, j + 1),
            (Self::Mathematica, Kind::Sandwich(i, j, k)) => {
                format!("Spab[Sp[{0}],{{Sp[{1}],Sp[{2}]}},Sp[{0}]]", i + 1, j + 1, k + 1)
            }
            // S@M has no symbol for it.
            (Self::Mathematica, Kind::Tr5) => {
                format!("({})", self.sum(&Expression::tr5_in_brackets(), " "))
            }
            (Self::Latex, Kind::Tr5) => "\\mathrm{tr}_5".to_owned(),
            (Self::Latex, _) => variable.to_string().replace('⟨', "\\langle ").replace('⟩', "\\rangle"),
        }
    }
}

/// One line in [`Notation::Native`].
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Notation::Native.sum(self, " "))
    }
}
