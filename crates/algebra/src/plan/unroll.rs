//! A plan's stages as straight-line Rust, in the words of the library's `kernel/generated.rs`.
//!
//! Loads and stores limit the speed. So a product is computed just before its first use, a value
//! stays in a local variable while registers are free, and it is stored only if it is read after that.

use super::listing::{Home, Line, Slot, write_stage};
use super::{Nested, Plan, Product, Slots, StageLists, Term, input};
use rustc_hash::FxHashMap;

/// Registers for a sum under way, ε, the worst error, constants and intermediate results.
const WORKING_REGISTERS: usize = 9;

/// The function `run` of each stage, for a CPU with so many vector registers.
///
/// The code does all of the stage but its nested operations. It counts outputs from the stage's lowest.
pub fn emit_stages(plan: &Plan, registers: usize) -> Vec<String> {
    let mut unroller = Unroller {
        plan,
        lines: Vec::new(),
        pending: FxHashMap::default(),
        in_registers: FxHashMap::default(),
        origins: FxHashMap::default(),
        stage_start: 0,
        free: Vec::new(),
        registers: registers.saturating_sub(WORKING_REGISTERS),
    };
    let mut lists = plan.schedule.lists();
    let mut stages = Vec::new();
    for stage in &plan.schedule.stages {
        let stage = lists.take(stage);
        unroller.stage(&stage);
        stages.push((unroller.stage_start..unroller.lines.len(), stage.direct_outputs().len()));
    }
    let Slots { reals, phases, .. } = plan.slots;
    let function = |(lines, outputs): (std::ops::Range<usize>, usize)| {
        let body = write_stage(&unroller.lines[lines]);
        format!(
            "pub fn run(rows: &StageRows) -> Option<()> {{
    let reals = rows.reals.first_chunk::<{{ span({reals}) }}>()?;
    let phases = rows.phases.first_chunk::<{{ span({}) }}>()?;
    let values = rows.values.first_chunk::<{{ span({}) }}>()?;
    let errors = rows.errors.first_chunk::<{{ span({outputs}) }}>()?;
    let StageRows {{ scratch, epsilon, worst, .. }} = *rows;
{body}    Some(())
}}",
            2 * phases,
            2 * outputs
        )
    };
    stages.into_iter().map(function).collect()
}

struct Unroller<'a> {
    plan: &'a Plan,
    /// The code of all stages so far: a later stage may add a store to an earlier line.
    lines: Vec<Line>,
    stage_start: usize,
    /// The factors of this stage's products that are not written yet.
    pending: FxHashMap<Slot, [Slot; 2]>,
    /// The step that last touched each local variable.
    in_registers: FxHashMap<Slot, usize>,
    /// The line that computed each value.
    origins: FxHashMap<Slot, usize>,
    /// The registers that are free after each step so far.
    free: Vec<usize>,
    registers: usize,
}

impl Unroller<'_> {
    fn stage(&mut self, stage: &StageLists) {
        let reals = stage.real_products.iter().map(|product| (product, Slot::Real as fn(u32) -> Slot));
        let products =
            reals.chain(stage.phase_products.iter().map(|product| (product, Slot::Phase as fn(u32) -> Slot)));
        self.pending = products.map(|(&Product { result, factors }, slot)| (slot(result), factors.map(slot))).collect();
        self.in_registers.clear();
        self.stage_start = self.lines.len();

        // Monomials and sums are merged back into the order in which they first needed their phases.
        let first = stage.direct_outputs().start;
        let (mut monomials, mut sums) = (stage.monomials.iter().peekable(), stage.sums.iter().peekable());
        let age = |terms: &[Term]| {
            let place = |term: &Term| stage.phase_products.iter().position(|product| product.result == term.operand);
            terms.iter().filter_map(place).max()
        };
        loop {
            let next_sum = sums.peek().map(|sum| age(self.plan.terms_of(sum)));
            if let Some(monomial) =
                monomials.next_if(|monomial| next_sum.is_none_or(|sum| age(&[monomial.term]) <= sum))
            {
                let term = self.term(&monomial.term);
                self.lines.push(Line::Text(format!("monomial(values, {}, {term});", monomial.result - first)));
            } else if let Some(sum) = sums.next() {
                let terms = self.plan.terms_of(sum);
                terms.iter().flat_map(slots_of).for_each(|slot| self.compute(slot));
                for (index, term) in terms.iter().enumerate() {
                    let (word, term) = (if index == 0 { "first_term(" } else { "next_term(sum, " }, self.term(term));
                    self.lines.push(Line::Text(format!("let sum = {word}{term});")));
                }
                let (output, roundings) = (sum.result - first, sum.roundings);
                self.lines
                    .push(Line::Text(format!("finish(values, errors, {output}, sum, {roundings}, epsilon, worst);")));
            } else {
                break;
            }
        }
        // The interpreter runs the nested operations from the slots.
        for nested in stage.nested {
            if let Nested::Sum(sum) | Nested::Combination(sum) = nested {
                let count = if matches!(nested, Nested::Sum(_)) { 3 } else { 2 };
                for slot in self.plan.terms_of(sum).iter().flat_map(|term| slots_of(term).into_iter().take(count)) {
                    self.compute(slot);
                    self.store(slot, false);
                }
            }
        }
    }

    /// The arguments that stand for a term.
    fn term(&mut self, term: &Term) -> String {
        let slots = slots_of(term);
        slots.into_iter().for_each(|slot| self.compute(slot));
        self.free.push(self.registers);
        slots.into_iter().for_each(|slot| self.read(slot));
        let [a, b, phase] = slots;
        let invariants =
            if term.reals[1] as usize == 2 * input::REAL_ONE { a.to_string() } else { format!("times({a}, {b})") };
        format!("{invariants}, {:?}, {phase}", self.plan.constants[term.constant as usize].0[0])
    }

    fn compute(&mut self, slot: Slot) {
        let Some(factors) = self.pending.remove(&slot) else {
            return;
        };
        factors.into_iter().for_each(|factor| self.compute(factor));
        self.free.push(self.registers);
        factors.into_iter().for_each(|factor| self.read(factor));
        self.origins.insert(slot, self.lines.len());
        self.in_registers.insert(slot, self.free.len() - 1);
        self.lines.push(Line::Product { result: slot, factors, home: Home::Register });
    }

    /// Makes sure that a local variable holds the value.
    fn read(&mut self, slot: Slot) {
        let now = self.free.len() - 1;
        // The variable has lasted if registers were free ever since it was last touched. A long wait would
        // save one load and keep out several shorter ones.
        let since = self
            .in_registers
            .insert(slot, now)
            .filter(|touched| now - touched <= self.registers)
            .map(|touched| &mut self.free[touched..now]);
        match since.filter(|free| free.iter().all(|&free| free >= slot.registers())) {
            Some(free) => free.iter_mut().for_each(|free| *free -= slot.registers()),
            None => {
                self.store(slot, true);
                self.lines.push(Line::Load(slot));
            }
        }
    }

    /// Has the line that computed a value store it, for the next line or else for the interpreter.
    fn store(&mut self, slot: Slot, for_next_line: bool) {
        let next_line = self.lines.len();
        if let Some(&origin) = self.origins.get(&slot)
            && let Line::Product { home, .. } = &mut self.lines[origin]
            // Whoever needed it in its slot still does.
            && !matches!(home, Home::Slot)
        {
            *home = if for_next_line && origin >= self.stage_start {
                Home::Scratch { last_load: next_line - self.stage_start }
            } else {
                Home::Slot
            };
        }
    }
}

fn slots_of(term: &Term) -> [Slot; 3] {
    [Slot::Real(term.reals[0]), Slot::Real(term.reals[1]), Slot::Phase(term.operand)]
}
