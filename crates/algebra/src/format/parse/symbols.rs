//! The names that have a meaning without a definition.

/// What a name computes from its arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    /// A spinor chain, with whether each end is an angle.
    Chain(bool, bool),
    /// MCFM's `zab2(a, b, c, d)` = ⟨a|b+c|d], or with the ends exchanged.
    ChainOfSum(bool),
    Invariant,
    /// The Minkowski product.
    Product,
    Trace,
    /// One of Mathematica's heads, such as `Plus`.
    FullForm,
}

pub fn function(name: &str) -> Option<Function> {
    Some(match name {
        "Spaa" | "spaa" | "spAA" | "SpAA" | "spa" | "spA" | "Spa" | "SpA" | "za" => Function::Chain(true, true),
        "Spbb" | "spbb" | "spBB" | "SpBB" | "spb" | "spB" | "Spb" | "SpB" | "zb" => Function::Chain(false, false),
        "Spab" | "spab" | "spAB" | "SpAB" | "zab" => Function::Chain(true, false),
        "Spba" | "spba" | "spBA" | "SpBA" | "zba" => Function::Chain(false, true),
        "zab2" => Function::ChainOfSum(true),
        "zba2" => Function::ChainOfSum(false),
        "s" | "S" => Function::Invariant,
        "MP" => Function::Product,
        "tr5" | "Tr5" => Function::Trace,
        "Plus" | "Times" | "Power" | "Rational" | "Complex" => Function::FullForm,
        _ => return None,
    })
}

pub fn is_imaginary_unit(name: &str) -> bool {
    matches!(name, "I" | "i_" | "\\[ImaginaryI]")
}

/// The function and the digits of a name such as `s12` or `tr5_1234`. The digits may be missing.
pub fn subscripted(name: &str) -> Option<(Function, &str)> {
    let prefixes = [("tr5_", Function::Trace), ("s_", Function::Invariant), ("s", Function::Invariant)];
    let split = prefixes.into_iter().find_map(|(prefix, function)| Some((function, name.strip_prefix(prefix)?)));
    split.filter(|(_, digits)| digits.bytes().all(|digit| matches!(digit, b'1'..=b'5')))
}

/// Whether the name has a value even without arguments.
pub fn is_constant(name: &str) -> bool {
    is_imaginary_unit(name)
        || function(name) == Some(Function::Trace)
        || subscripted(name).is_some_and(|(_, digits)| digits.len() >= 2)
}

/// Whether the name is a function with its arguments, such as `s[1,2]`.
pub fn is_call(name: &str) -> bool {
    name.split_once('[').is_some_and(|(head, _)| function(without_context(head)).is_some())
}

/// The name without a context of Mathematica, such as ``Spinors` ``.
pub fn without_context(name: &str) -> &str {
    let head = name.split('[').next().unwrap_or(name);
    head.rfind('`').map_or(name, |mark| &name[mark + 1..])
}
