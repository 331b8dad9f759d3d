//! Writes the Fortran module from the C header.
//!
//! Fortran 2008 allows no optional argument in a C interface, so each function gets a procedure that passes NULL.

/// One parameter of a C function.
struct Parameter<'a> {
    name: &'a str,
    /// Without `const` and stars.
    base: &'a str,
    is_const: bool,
    stars: usize,
}

struct Function<'a> {
    name: &'a str,
    returns: &'a str,
    parameters: Vec<Parameter<'a>>,
}

/// How Fortran declares a parameter.
struct Dummy<'a> {
    name: &'a str,
    attributes: String,
    shape: &'static str,
    is_optional: bool,
}

fn parameter(text: &str) -> Parameter<'_> {
    let words = Vec::from_iter(text.split([' ', '*', '\n']).filter(|word| !word.is_empty()));
    let [.., base, name] = words[..] else { panic!("`{text}` is no parameter") };
    Parameter { name, base, is_const: words[0] == "const", stars: text.matches('*').count() }
}

fn function(statement: &str) -> Option<Function<'_>> {
    let (head, list) = statement.trim().strip_suffix(')')?.split_once('(')?;
    let Parameter { name, base: returns, .. } = parameter(head);
    Some(Function {
        name,
        returns,
        parameters: list.split(',').filter(|&text| text != "void").map(parameter).collect(),
    })
}

impl Function<'_> {
    /// C's types say neither shapes nor what is complex, but the header uses each name in one sense.
    fn dummy<'a>(&self, &Parameter { name, base, is_const, stars }: &Parameter<'a>) -> Dummy<'a> {
        let is_extended = self.name == "fiveparton_evaluator_extended";
        let is_batch = self.parameters.iter().any(|other| other.name == "count");
        let kind = match (base, name) {
            _ if stars == 2 => "type(c_ptr)".to_owned(),
            ("double", "values" | "monomials") if !is_extended => "complex(c_double_complex)".to_owned(),
            ("double", _) => "real(c_double)".to_owned(),
            ("char", _) => "character(kind=c_char)".to_owned(),
            ("size_t" | "int32_t" | "uint64_t", _) => format!("integer(c_{})", base.trim_start_matches('u')),
            (_, "message" | "polynomial" | "result" | "results") => format!("type({base})"),
            _ => return Dummy { name, attributes: "type(c_ptr), value".to_owned(), shape: "", is_optional: false },
        };
        let passing = match () {
            () if stars == 0 => "value",
            () if name == "message" => "intent(inout)",
            () if is_const && stars == 1 => "intent(in)",
            () => "intent(out)",
        };
        let shape = match name {
            _ if stars != 1 || base == "uint64_t" => "",
            "message" | "polynomial" | "process" | "result" | "status" => "",
            "momenta" if is_batch => "(4, 5, *)",
            "momenta" | "trailing" | "repaired" | "repaired_trailing" => "(4, 5)",
            "configurations" => "(5, *)",
            "values" if is_extended => "(4, *)",
            "helicities" | "legs" | "partons" => "(5)",
            _ => "(*)",
        };
        let is_optional = matches!(name, "helicities" | "message" | "monomials" | "trailing")
            || (base, name) == ("double", "errors") && self.name != "fiveparton_blocks_errors";
        Dummy { name, attributes: format!("{kind}, {passing}"), shape, is_optional }
    }

    fn procedure(&self) -> String {
        let (name, bound) = (self.name, self.name.replace("fiveparton_", "c_"));
        let (kind, result, call) = match self.returns {
            "void" => ("subroutine", "", "call ".to_owned()),
            "char" => ("function", "type(c_ptr) ", format!("{name} = ")),
            _ => ("function", "integer(c_int32_t) ", format!("{name} = ")),
        };
        let (mut names, mut passed) = (Vec::new(), Vec::new());
        let [mut outer, mut inner, mut addresses] = [const { String::new() }; 3];
        for Dummy { name, attributes, shape, is_optional } in self.parameters.iter().map(|own| self.dummy(own)) {
            names.push(name.to_owned());
            if is_optional {
                outer +=
                    &format!("    {attributes}, optional, target :: {name}{shape}\n    type(c_ptr) :: {name}_at\n");
                inner += &format!("        type(c_ptr), value :: {name}\n");
                addresses +=
                    &format!("    {name}_at = c_null_ptr\n    if (present({name})) {name}_at = c_loc({name})\n");
                passed.push(format!("{name}_at"));
            } else {
                outer += &format!("    {attributes} :: {name}{shape}\n");
                inner += &format!("        {attributes} :: {name}{shape}\n");
                passed.push(name.to_owned());
            }
        }
        // So that a call without `trailing` needs no keywords.
        let mut optional_last = names.clone();
        optional_last.sort_by_key(|name| ["trailing", "message"].iter().position(|last| last == name));
        let head = statement(&format!("  {result}{kind} {name}"), &optional_last, "");
        let interface =
            statement(&format!("      {result}{kind} {bound}"), &names, &format!(" bind(c, name='{name}')"));
        let call = statement(&format!("    {call}{bound}"), &passed, "");
        format!(
            "{head}{outer}    interface\n{interface}        import\n{inner}      end {kind}\n    end interface\n\
             {addresses}{call}  end {kind}\n\n"
        )
    }
}

/// `start(list)end`, continued so that no line exceeds the standard's 132 characters.
fn statement(start: &str, list: &[String], end: &str) -> String {
    let (mut text, mut line) = (String::new(), format!("{start}("));
    for piece in format!("{})", list.join(", ")).split_inclusive(' ').chain([end]) {
        if line.len() + piece.len() > 120 {
            text += &format!("{} &\n", line.trim_end());
            line = format!("{:10}{}", "", piece.trim_start());
        } else {
            line += piece;
        }
    }
    format!("{text}{line}\n")
}

pub fn module(header: &str) -> String {
    let constants = header.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
    // Fortran ignores case, so there the header's version and the library's would have one name.
    let constants = String::from_iter(constants.map(|(name, value)| {
        format!("  integer(c_int32_t), parameter :: {} = {value}\n", name.replace("ABI_VERSION", "MODULE_ABI_VERSION"))
    }));
    let (_, declarations) = header.split_once("extern \"C\" {").unwrap();
    let code = Vec::from_iter(declarations.lines().filter(|line| !line.starts_with(['/', '#']))).join("\n");
    let procedures = String::from_iter(code.split(';').filter_map(function).map(|function| function.procedure()));
    include_str!("module.f90.in").replace("@CONSTANTS@\n", &constants).replace("@PROCEDURES@\n", &procedures)
}
