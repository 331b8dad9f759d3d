//! Column names: which columns hold the momenta and the weight.

use super::fields::Fields;
use crate::read::{
    arrangement::{is_parton, is_point},
    error::excerpt,
};

/// Where a row keeps what we read.
#[derive(Debug)]
pub struct Columns {
    /// The numbers of one parton or of all five; under a header, just E, px, py and pz.
    pub momenta: Vec<usize>,
    /// The mass of each, or none.
    pub masses: Vec<usize>,
    pub weight: Option<usize>,
}

impl Columns {
    pub fn unnamed(momenta: Vec<usize>) -> Self {
        Self { momenta, masses: Vec::new(), weight: None }
    }
}

/// The columns that a header row names, if it names all components of one or five momenta.
pub fn named(header: &Fields) -> Option<Columns> {
    if is_numbering(header) {
        return Some(Columns::unnamed(header.filled().collect()));
    }
    let mut components: [Vec<(String, usize)>; 4] = Default::default();
    let (mut masses, mut weight) = (Vec::new(), None);
    for (column, name) in header.iter().enumerate() {
        let (letters, leg) = spelling(name);
        match letters.as_str() {
            "m" | "pm" | "mass" | "pmass" => masses.push((leg, column)),
            "w" | "wgt" | "weight" => weight = weight.or(Some(column)),
            letters => axis(letters).into_iter().for_each(|axis| components[axis].push((leg.clone(), column))),
        }
    }
    let legs = components[0].len();
    if !matches!(legs, 1 | 5) || components.iter().any(|found| found.len() != legs) {
        return None;
    }
    components.iter_mut().for_each(|found| found.sort());
    let of_leg = |leg: usize| components.each_ref().map(|found| found[leg].1);
    let momenta = (0..legs).flat_map(of_leg).collect();
    masses.sort();
    let masses = masses.iter().filter(|_| masses.len() == legs).map(|found| found.1).collect();
    Some(Columns { momenta, masses, weight })
}

/// Which component of a momentum the letters of a name stand for.
fn axis(letters: &str) -> Option<usize> {
    match letters {
        "e" | "pe" | "energy" | "penergy" => Some(0),
        "x" | "px" | "ppx" => Some(1),
        "y" | "py" | "ppy" => Some(2),
        "z" | "pz" | "ppz" => Some(3),
        _ => None,
    }
}

/// How many columns a header row names for each of E, px, py and pz.
pub fn counts(header: &Fields) -> [usize; 4] {
    std::array::from_fn(|wanted| header.iter().filter(|name| axis(&spelling(name).0) == Some(wanted)).count())
}

/// The names in a header row that give momenta by pT, a rapidity and an azimuth, if it has all three.
pub fn cylindrical(header: &Fields) -> Option<String> {
    let first = |spellings: &[&str]| header.iter().find(|name| spellings.contains(&spelling(name).0.as_str()));
    let names = [first(&["pt", "ppt"])?, first(&["eta", "peta", "y", "rap", "rapidity"])?, first(&["phi", "pphi"])?];
    Some(names.map(excerpt).join(", "))
}

/// Whether a row is 0, 1, 2, …, which pandas writes for columns that have no names.
pub fn is_numbering(row: &Fields) -> bool {
    let is_numbered = |(place, column): (usize, _)| row.get(column) == place.to_string().as_bytes();
    let count = row.filled().count();
    (is_parton(count) || is_point(count)) && row.filled().enumerate().all(is_numbered)
}

/// The letters and the digits of a name such as `p3_x [GeV]`, without its unit.
fn spelling(name: &[u8]) -> (String, String) {
    let name = String::from_utf8_lossy(name).to_lowercase();
    let name = ["gev", "mev", "tev"]
        .iter()
        .fold(name.as_str(), |name, unit| name.split_once(unit).map_or(name, |(before, _)| before));
    (name.chars().filter(char::is_ascii_alphabetic).collect(), name.chars().filter(char::is_ascii_digit).collect())
}
