//! The product of a diagram's vertices, in a cheap order and with the parts that diagrams share made once.

use super::rules::{Rules, is_odd_in_v};
use super::tensor::{Label, Products, Tensor};
use crate::diagram::{Diagram, End, Graph, Passage, ports};
use crate::exact::batch::{Collector, Monomials, Values};
use crate::exact::polynomial::Powers;
use crate::{Fp, Result};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A set of vertices, one bit each.
type Part = usize;

/// All in a diagram that a part's tensor depends on.
type Key = u64;

/// Multiplies the vertices of one graph.
pub(super) struct Contraction<'a> {
    rules: Rules<'a>,
    /// The larger of the two parts whose product each part is.
    splits: Vec<Part>,
    /// The whole graph, its larger part, and so on. These tensors are large, so only the last of each is kept.
    spine: Vec<Part>,
    tensors: Vec<FxHashMap<Key, Rc<Tensor>>>,
    monomials: Vec<Monomials>,
    products: Vec<Products>,
    collector: Collector,
}

impl<'a> Contraction<'a> {
    pub fn new(rules: Rules<'a>) -> Self {
        let splits = splits(&rules.placement.graph);
        let larger = |&part: &Part| Some(splits[part]).filter(|larger| larger.count_ones() > 1);
        let spine = std::iter::successors(Some(splits.len() - 1), larger).collect();
        let (tensors, monomials, products) = itertools::multiunzip(splits.iter().map(|_| <(_, _, _)>::default()));
        Self { rules, splits, spine, tensors, monomials, products, collector: Collector::default() }
    }

    /// Diagrams share most if they come in the order of this.
    pub fn rank(&self, diagram: &Diagram) -> Vec<Key> {
        self.spine.iter().rev().map(|&part| self.key(part, diagram)).collect()
    }

    /// The numerator, with a component for each set of pinched lines and of transverse directions, and its monomials.
    /// These only grow from one diagram to the next.
    pub fn numerator(&mut self, diagram: &Diagram) -> Result<(Rc<Tensor>, &[Powers])> {
        Ok((self.tensor(self.spine[0], diagram)?, &self.monomials[self.spine[0]].all))
    }

    fn key(&self, part: Part, diagram: &Diagram) -> Key {
        members(part).fold(0, |key, vertex| {
            let passage = diagram.quarks.passages[vertex].map_or(0, Passage::way);
            ports(vertex).iter().fold(key << 4 | passage as Key, |key, &port| {
                match self.rules.placement.graph.ends[port] {
                    End::Leg(leg) => {
                        let state = diagram.states.0[leg];
                        key << 2 | (state.line.unwrap_or(0) as Key) << 1 | Key::from(state.is_plus)
                    }
                    End::Port(_) => key,
                }
            })
        })
    }

    fn tensor(&mut self, part: Part, diagram: &Diagram) -> Result<Rc<Tensor>> {
        let key = self.key(part, diagram);
        if let Some(tensor) = self.tensors[part].get(&key) {
            return Ok(Rc::clone(tensor));
        }
        if self.spine.contains(&part) {
            self.tensors[part].clear();
        }
        let tensor = Rc::new(if part.is_power_of_two() {
            let vertex = part.ilog2() as usize;
            let (factors, mut own) =
                (self.rules.vertex(vertex, diagram.quarks.passages[vertex], &diagram.states.0)?, Monomials::default());
            let one = Tensor::new(&[], None, vec![(Label::default(), Powers::ONE, Values::all(Fp::ONE))], &mut own);
            let product = factors
                .into_iter()
                .fold(one, |product, factor| product.times_terms(factor, &mut own, &mut self.collector));
            product.renumbered(&own.all, &mut self.monomials[part])
        } else {
            let (larger, rest) = (self.splits[part], self.spine[0] ^ part);
            // A component that is odd in v needs a partner that has v.
            let inflows = &self.rules.placement.graph.inflows;
            let has_v = members(rest).flat_map(ports).any(|port| inflows[port].loops[1] != 0);
            let wanted = |label: Label| if rest == 0 { label.transverse != 0b10 } else { has_v || !is_odd_in_v(label) };
            let (first, second) = (self.tensor(part ^ larger, diagram)?, self.tensor(larger, diagram)?);
            let (parts, whole) = self.monomials.split_at_mut(part);
            self.products[part].extend([&parts[part ^ larger].all, &parts[larger].all], &mut whole[0]);
            self.collector.grow_to(whole[0].all.len());
            first.times(&second, &self.products[part], &mut self.collector, wanted)
        });
        self.tensors[part].insert(key, Rc::clone(&tensor));
        Ok(tensor)
    }
}

fn members(part: Part) -> impl Iterator<Item = usize> + Clone {
    (0..8).filter(move |vertex| part >> vertex & 1 == 1)
}

/// The cheapest way to make each part, by a rough count of its variants, components and monomials.
fn splits(graph: &Graph) -> Vec<Part> {
    let is_cut = |part: Part, [a, b]: [usize; 2]| (part >> (a / 3) ^ part >> (b / 3)) & 1 == 1;
    let width = |parts: &[Part]| -> f64 {
        let cut = graph.lines().filter(|&ends| parts.iter().any(|&part| is_cut(part, ends)));
        cut.map(|[port, _]| if graph.inflows[port].is_in_loop() { 7.0 } else { 4.0 }).product()
    };
    let monomials = |part: Part| -> f64 {
        let has = |vertex, number: usize| ports(vertex).iter().any(|&port| graph.inflows[port].loops[number] != 0);
        let degree = members(part).filter(|&vertex| has(vertex, 0) || has(vertex, 1)).count();
        let variables = 4 * (0..2).filter(|&number| members(part).any(|vertex| has(vertex, number))).count();
        (1..=degree).map(|k| (variables + k) as f64 / k as f64).product()
    };
    let mut best = vec![(0.0, 0); 1 << graph.vertices()];
    for part in (1..best.len()).filter(|part| !part.is_power_of_two()) {
        let legs = members(part).flat_map(ports).filter(|&port| matches!(graph.ends[port], End::Leg(_))).count();
        let with_cost = |first: Part| {
            let second = part ^ first;
            let own = 3f64.powi(legs as i32) * width(&[first, second]) * monomials(first) * monomials(second);
            let size = |part| width(&[part]) * monomials(part);
            (best[first].0 + best[second].0 + own, if size(first) > size(second) { first } else { second })
        };
        let options = (1..part).filter(|first| first & !part == 0).map(with_cost);
        best[part] = options.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    }
    best.into_iter().map(|(_, larger)| larger).collect()
}
