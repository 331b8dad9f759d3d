//! JSON Lines: one object a point.
//!
//! Written directly, since serde_json can print neither 34 digits nor an infinite bound.

use super::decimal;
use crate::Point;
use fiveparton::{Complex64, Status};
use serde_json::Value;

/// The version of the layout of JSON Lines and of JSON reports. New fields do not change it.
pub const JSON_VERSION: u32 = 1;

const MISSING: &str = "null";
/// JSON has no infinity, and strict readers refuse numbers that overflow.
const UNBOUNDED: &str = "1e308";

/// Appends a point's line. `results` adds the caller's fields, and is called only if the status has values.
pub fn push_json_line(text: &mut Vec<u8>, point: &Point, status: Status, results: impl FnOnce(&mut JsonObject)) {
    push_object(text, |line| {
        line.literal("index", point.index);
        line.literal("status", status.as_str());
        line.literal("version", JSON_VERSION);
        if let Some(group) = point.group {
            line.literal("group", group);
        }
        if let Some(weight) = point.weight {
            line.value("weight", weight);
        }
        if let Some(flavours) = point.flavours {
            line.literal("flavours", flavours);
        }
        if let Some(class) = point.class {
            line.literal("class", class);
        }
        if let Some(shift) = point.adjustment.shift() {
            line.value("moved", shift.relative);
        }
        push_array(line.field("momenta"), decimal::extended_momenta(point, status), |text, momentum| {
            push_array(text, momentum, |text, component| decimal::push_extended(text, component, MISSING))
        });
        if status.has_values() {
            results(line);
        }
    });
    text.push(b'\n');
}

/// An object that is being written. A value that is not finite becomes `null`, and such a bound `1e308`.
#[derive(Debug)]
pub struct JsonObject<'a> {
    text: &'a mut Vec<u8>,
    is_empty: bool,
}

impl JsonObject<'_> {
    /// The number that stands for an infinite bound.
    pub const UNBOUNDED: f64 = 1e308;

    /// Adds a number.
    pub fn value(&mut self, name: &str, value: f64) {
        push_value(self.field(name), value);
    }

    /// Adds an array of numbers.
    pub fn values(&mut self, name: &str, values: impl IntoIterator<Item = f64>) {
        push_array(self.field(name), values, push_value);
    }

    /// Adds an array of arrays of numbers.
    pub fn matrix(&mut self, name: &str, rows: impl IntoIterator<Item = impl IntoIterator<Item = f64>>) {
        push_array(self.field(name), rows, |text, row| push_array(text, row, push_value));
    }

    /// Adds nested arrays of a shape, in which the last index runs fastest. Numbers that are missing become `null`.
    pub fn tensor(&mut self, name: &str, shape: &[usize], values: impl IntoIterator<Item = f64>) {
        push_tensor(self.field(name), shape, &mut values.into_iter());
    }

    /// Adds an array of complex numbers, each as `[re, im]`.
    pub fn complex_values(&mut self, name: &str, values: impl IntoIterator<Item = Complex64>) {
        self.matrix(name, values.into_iter().map(|z| [z.re, z.im]));
    }

    /// Adds a bound on an error.
    pub fn bound(&mut self, name: &str, bound: f64) {
        push_bound(self.field(name), bound);
    }

    /// Adds an array of bounds.
    pub fn bounds(&mut self, name: &str, bounds: impl IntoIterator<Item = f64>) {
        push_array(self.field(name), bounds, push_bound);
    }

    /// Adds an object, to which `fields` adds its own.
    pub fn object(&mut self, name: &str, fields: impl FnOnce(&mut JsonObject)) {
        push_object(self.field(name), fields);
    }

    fn literal(&mut self, name: &str, value: impl Into<Value>) {
        self.field(name).extend(value.into().to_string().as_bytes());
    }

    /// Writes a name, and returns the text to which its value must be appended.
    fn field(&mut self, name: &str) -> &mut Vec<u8> {
        if !std::mem::take(&mut self.is_empty) {
            self.text.push(b',');
        }
        serde_json::to_writer(&mut *self.text, name).expect("writing a string to memory cannot fail");
        self.text.push(b':');
        self.text
    }
}

#[inline]
fn push_value(text: &mut Vec<u8>, value: f64) {
    decimal::push(text, value, MISSING);
}

#[inline]
fn push_bound(text: &mut Vec<u8>, bound: f64) {
    decimal::push(text, bound, UNBOUNDED);
}

fn push_tensor(text: &mut Vec<u8>, shape: &[usize], values: &mut impl Iterator<Item = f64>) {
    match shape {
        [] => push_value(text, values.next().unwrap_or(f64::NAN)),
        [length, inner @ ..] => push_array(text, 0..*length, |text, _| push_tensor(text, inner, values)),
    }
}

fn push_object(text: &mut Vec<u8>, fields: impl FnOnce(&mut JsonObject)) {
    text.push(b'{');
    fields(&mut JsonObject { text, is_empty: true });
    text.push(b'}');
}

fn push_array<T>(text: &mut Vec<u8>, items: impl IntoIterator<Item = T>, mut push: impl FnMut(&mut Vec<u8>, T)) {
    text.push(b'[');
    for (place, item) in items.into_iter().enumerate() {
        if place > 0 {
            text.push(b',');
        }
        push(text, item);
    }
    text.push(b']');
}
