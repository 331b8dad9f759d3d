//! The names that a text defines. They are found before it is parsed, since a name may be used above its definition.

use super::arithmetic::{self, as_factor};
use super::cursor::{Cursor, LISTS, starts_symbol};
use super::symbols::{self, without_context};
use super::{Cause, Parsed, Parser, limits};
use crate::{Expression, Term};
use std::collections::{HashMap, HashSet};
use std::mem::replace;
use std::ops::Range;

#[derive(Default)]
pub struct Definitions<'a> {
    /// In the order of the text.
    all: Vec<Definition<'a>>,
    by_name: HashMap<String, Vec<usize>>,
    /// The symbols that the names start with, to tell at once that most symbols have no definition.
    heads: HashSet<String>,
    /// In the order in which they open.
    lists: Vec<List>,
    /// The definition whose value is being read.
    current: Option<usize>,
}

struct List {
    bytes: Range<usize>,
    outer: Option<usize>,
}

struct Definition<'a> {
    name: String,
    /// The start of its value.
    value: Cursor<'a>,
    is_in_list: bool,
    state: State<'a>,
}

enum State<'a> {
    /// The value is a list, which has no use in an expression.
    List,
    Unread,
    Reading,
    /// Read for a use above it, and ending at the cursor.
    ReadAhead(Expression, Cursor<'a>),
    /// The value is this generator of the set.
    Generator(usize),
}

impl<'a> Definitions<'a> {
    /// Stops at a fault, which the parser then meets and reports.
    pub fn find(text: &'a str) -> Self {
        let mut found = Self::default();
        let _ = found.scan(Cursor::new(text));
        found
    }

    fn scan(&mut self, mut cursor: Cursor<'a>) -> Parsed<()> {
        let mut open: Vec<usize> = Vec::new();
        while let Some(next) = cursor.peek()?.filter(|_| open.len() <= limits::NESTING) {
            let (start, rest) = (cursor, cursor.rest());
            if rest.starts_with('{') || rest.starts_with("<|") {
                self.lists.push(List { bytes: start.offset..usize::MAX, outer: open.last().copied() });
                open.push(self.lists.len() - 1);
            } else if (rest.starts_with('}') || rest.starts_with("|>"))
                && let Some(list) = open.pop()
            {
                self.lists[list].bytes.end = start.offset;
            }
            if next != '"' && next != '<' && !starts_symbol(rest) {
                cursor.advance(next.len_utf8());
            } else if cursor.skip_set_up()? {
                continue;
            } else if let Some(name) = cursor.defined_name()? {
                // A string is only a label, so it cannot take the place of a built-in name.
                if next != '"' || !(symbols::is_constant(&name) || symbols::is_call(&name)) {
                    cursor.peek()?;
                    self.add(name, cursor, !open.is_empty());
                }
            } else if next == '"' {
                cursor.string()?;
            } else if cursor.symbol()?.is_empty() {
                cursor.advance(next.len_utf8());
            }
        }
        Ok(())
    }

    fn add(&mut self, name: String, value: Cursor<'a>, is_in_list: bool) {
        let short = without_context(&name);
        let index = self.all.len();
        self.heads.insert(Cursor::new(short).symbol().unwrap_or_default().to_owned());
        self.by_name.entry(short.to_owned()).or_default().push(index);
        if short != name {
            self.by_name.entry(name.clone()).or_default().push(index);
        }
        let is_list = LISTS.iter().any(|(opening, _)| value.rest().starts_with(opening));
        self.all.push(Definition { name, value, is_in_list, state: if is_list { State::List } else { State::Unread } });
    }

    /// The lists around a byte, from the innermost, and then the whole text.
    fn scopes(&self, offset: usize) -> impl Iterator<Item = Range<usize>> {
        let last_opened = self.lists.partition_point(|list| list.bytes.start <= offset).checked_sub(1);
        let lists = std::iter::successors(last_opened, |&list| self.lists[list].outer);
        let around = lists.map(|list| self.lists[list].bytes.clone()).filter(move |bytes| bytes.contains(&offset));
        around.chain(std::iter::once(0..usize::MAX))
    }

    /// The definition that a name at `offset` refers to: in the innermost list that has one, the last above it,
    /// or else the first below. Within its own definition, a name means what it meant before.
    fn resolve(&self, name: &str, offset: usize) -> Option<usize> {
        let candidates = self.by_name.get(name).or_else(|| self.by_name.get(without_context(name)))?;
        let place = |&index: &usize| self.all[index].value.offset;
        let (above, below) = candidates.split_at(candidates.partition_point(|index| place(index) <= offset));
        let is_own = |index: &usize| match self.all[*index].state {
            State::List => self.scopes(offset).any(|bytes| bytes.start == place(index)),
            _ => self.current == Some(*index),
        };
        let nearest = match above {
            [earlier @ .., own] if is_own(own) => [earlier.last(), None],
            _ => [above.last(), below.first()],
        };
        let within = |bytes: Range<usize>| nearest.into_iter().flatten().find(|index| bytes.contains(&place(index)));
        self.scopes(offset).find_map(within).copied()
    }

    /// The definition of the name at the cursor, with its indices or else without. The cursor moves past that name.
    fn take(&self, symbol: &str, cursor: &mut Cursor<'a>) -> Parsed<Option<usize>> {
        let symbol_alone = without_context(symbol);
        if !self.heads.contains(symbol_alone) {
            return Ok(None);
        }
        let start = *cursor;
        let indexed = cursor.name()?.filter(|name| name.len() > symbol.len());
        if let Some(index) = indexed.and_then(|name| self.resolve(&name.replace(char::is_whitespace, ""), start.offset))
        {
            return Ok(Some(index));
        }
        *cursor = start;
        cursor.advance(symbol.len());
        let is_call = symbols::function(symbol_alone).is_some() && cursor.arguments_follow();
        Ok(self.resolve(symbol, start.offset).filter(|_| !is_call))
    }
}

impl<'a> Parser<'a> {
    /// The value of the name that begins with `symbol` at `start`, if the text defines it.
    pub(super) fn defined(&mut self, symbol: &str, start: Cursor<'a>) -> Parsed<Option<Term>> {
        let mut end = start;
        let Some(index) = self.definitions.take(symbol, &mut end)? else { return Ok(None) };
        self.cursor = end;
        if let State::Unread = self.definitions.all[index].state {
            self.read_ahead(index)?;
        }
        let Definition { name, state, .. } = &self.definitions.all[index];
        let refused = |reason| Err(start.fault(Cause::definition(name, reason)));
        let expression = match state {
            State::Generator(generator) => &self.set.generators[*generator].expression,
            State::ReadAhead(expression, _) => expression,
            State::List => return refused("is defined as a list, so it cannot stand in an expression"),
            State::Unread | State::Reading => return refused("is defined in terms of itself"),
        };
        let (terms, levels) = arithmetic::size(expression);
        let value = as_factor(expression.clone());
        self.count_terms(terms)?;
        self.require_depth(levels)?;
        Ok(Some(value))
    }

    /// Refuses a leg such as `p1` or `k[1]` if the text gives that very name another meaning.
    pub(super) fn require_undefined_leg(&self, symbol: &str, start: Cursor<'a>) -> Parsed<()> {
        let mut end = start;
        match self.definitions.take(symbol, &mut end)? {
            Some(index) if !end.rest().starts_with('[') => {
                let reason = "is defined in this file, so it cannot also stand for a leg; write the leg's number";
                Err(start.fault(Cause::definition(&self.definitions.all[index].name, reason)))
            }
            _ => Ok(()),
        }
    }

    /// Reads the expression that is next, which will become the set's next generator.
    pub(super) fn generator(&mut self) -> Parsed<Expression> {
        self.cursor.peek()?;
        let found = self.definitions.all.binary_search_by_key(&self.cursor.offset, |found| found.value.offset);
        let Ok(index) = found else { return self.sum() };
        let expression = match replace(&mut self.definitions.all[index].state, State::Reading) {
            State::ReadAhead(expression, end) => {
                self.cursor = end;
                expression
            }
            _ => self.value_of(index)?,
        };
        self.definitions.all[index].state = State::Generator(self.set.generators.len());
        Ok(expression)
    }

    fn read_ahead(&mut self, index: usize) -> Parsed<()> {
        self.require_depth(1)?;
        let Definition { value, is_in_list, .. } = self.definitions.all[index];
        let before = (self.cursor, self.depth, self.suspended_depth, self.in_assignment);
        self.suspended_depth += self.depth.max(1);
        (self.cursor, self.depth, self.in_assignment) = (value, is_in_list.into(), true);
        let (expression, end) = (self.value_of(index), self.cursor);
        (self.cursor, self.depth, self.suspended_depth, self.in_assignment) = before;
        self.definitions.all[index].state = State::ReadAhead(expression?, end);
        Ok(())
    }

    fn value_of(&mut self, index: usize) -> Parsed<Expression> {
        self.definitions.all[index].state = State::Reading;
        let outer = self.definitions.current.replace(index);
        let expression = self.sum();
        self.definitions.current = outer;
        expression
    }
}
