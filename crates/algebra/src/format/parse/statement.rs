//! The outline of a file: directives, assignments, rules and lists, which give the functions their labels.

use super::cursor::LISTS;
use super::{Cause, Locate, Parsed, Parser, arithmetic, limits, symbols};
use crate::format::VERSION;
use crate::{Generator, LEGS, Permutation};

impl Parser<'_> {
    pub(super) fn statements(&mut self) -> Parsed<()> {
        while let Some(next) = self.cursor.peek()? {
            match next {
                ';' => drop(self.cursor.advance(1)),
                '@' => self.directive()?,
                _ if self.cursor.skip_set_up()? => {}
                _ => {
                    self.item("", &mut Vec::new())?;
                    if !matches!(self.cursor.peek()?, None | Some(';')) && self.cursor.line_breaks == 0 {
                        return Err(self.cursor.expected("an operator or `;`"));
                    }
                }
            }
        }
        if self.set.generators.is_empty() {
            return Err(Cause::Empty("expressions")).at(0);
        }
        Ok(())
    }

    fn directive(&mut self) -> Parsed<()> {
        let start = self.cursor;
        let mut words = self.cursor.take_while(|c| c != '\n' && c != '#').split_whitespace();
        let wrong = |what, found| start.fault(Cause::expected(what, found));
        match words.next().unwrap_or_default() {
            "@format" => {
                let version = words.next().unwrap_or_default();
                if !version.parse().is_ok_and(|version| (1..=VERSION).contains(&version)) {
                    return Err(start.fault(Cause::Version(version.chars().take(20).collect())));
                }
            }
            "@helicities" => {
                let signs: String = words.collect();
                if signs.len() != LEGS || signs.contains(|c| c != '+' && c != '-') {
                    return Err(wrong("five signs", &signs));
                }
                self.set.helicities = Some(signs);
            }
            "@images" => {
                let image = |word| Permutation::parse(word).ok_or_else(|| wrong("a permutation of 12345", word));
                let images = words.map(image).collect::<Parsed<Vec<_>>>()?;
                let generator =
                    self.set.generators.last_mut().ok_or_else(|| wrong("a function before its images", "@images"))?;
                let terms = arithmetic::size(&generator.expression).0.max(1).saturating_mul(images.len());
                generator.images.extend(images);
                self.count_terms(terms)?;
            }
            other => return Err(wrong("@format, @helicities or @images", other)),
        }
        Ok(())
    }

    /// An expression or a list, with or without a name. `place` is its position in the lists since `outer`.
    fn item(&mut self, outer: &str, place: &mut Vec<usize>) -> Parsed<()> {
        self.cursor.peek()?;
        let start = self.cursor;
        let name = self.cursor.defined_name()?;
        self.in_assignment = name.is_some();
        let Some(name) = name else { return self.value(outer, place) };
        if !start.rest().starts_with('"') && symbols::is_call(&name) && name.contains('_') {
            let reason = "has patterns, which are not read; define each case, or remove this to use the built-in one";
            return Err(start.fault(Cause::definition(&name, reason)));
        }
        let label = if outer.is_empty() { name } else { format!("{outer}.{name}") };
        if label.len() > limits::LABEL_BYTES {
            return Err(start.fault(Cause::limit(limits::LABEL_BYTES, "bytes in a label")));
        }
        self.value(&label, &mut Vec::new())
    }

    fn value(&mut self, name: &str, place: &mut Vec<usize>) -> Parsed<()> {
        for (opening, closing) in LISTS {
            if self.cursor.eat(opening)? {
                return self.nested(|parser| parser.list(name, place, closing));
            }
        }
        let expression = self.generator()?;
        let place = place.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        let label = match (name, place.as_str()) {
            ("", "") => (self.set.generators.len() + 1).to_string(),
            (label, "") | ("", label) => label.to_owned(),
            _ => format!("{name}[{place}]"),
        };
        self.set.generators.push(Generator { label, expression, images: Vec::new() });
        Ok(())
    }

    fn list(&mut self, name: &str, place: &mut Vec<usize>, closing: &str) -> Parsed<()> {
        for position in 1.. {
            if self.cursor.eat(closing)? {
                break;
            }
            if position > 1 {
                self.cursor.expect(",", "an operator, `,` or the end of the list")?;
            }
            place.push(position);
            self.item(name, place)?;
            place.pop();
        }
        Ok(())
    }
}
