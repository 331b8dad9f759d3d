//! What the evaluator takes on trust from a plan and from its generated code.

use fiveparton_algebra::Expression;
use fiveparton_algebra::format::{parse_expression, read_set};
use fiveparton_algebra::plan::{Nested, Outputs, Plan, SCRATCH_ROWS, emit_stages};
use rand::{SeedableRng, rngs::StdRng, seq::IndexedRandom};
use std::collections::HashSet;

fn plan(functions: impl IntoIterator<Item = impl AsRef<str>>) -> Plan {
    let functions = functions.into_iter().map(|text| parse_expression(text.as_ref()).unwrap());
    Plan::compile(functions, Outputs::Functions).unwrap()
}

#[test]
fn any_index_out_of_range_is_found() {
    let sound = plan(["s12 s23 s34 <12>^2", "s12 <13>^2 + 3 s45 <13>^2", "<12> tr5^2"]);
    assert!(sound.is_in_range());
    let faults: [fn(&mut Plan); 8] = [
        |plan| plan.schedule.real_products[0].result = plan.slots.reals as u32,
        |plan| plan.schedule.phase_products[0].factors[1] = plan.slots.phases as u32,
        |plan| plan.schedule.monomials[0].term.reals[1] = plan.slots.reals as u32,
        |plan| plan.schedule.monomials[0].term.operand = plan.slots.phases as u32,
        |plan| plan.terms[0].reals[0] = plan.slots.reals as u32,
        |plan| plan.terms[0].constant = plan.constants.len() as u32,
        |plan| plan.terms[plan.schedule.sums[0].start as usize].operand = plan.slots.phases as u32,
        |plan| {
            let Nested::Sum(sum) = plan.schedule.nested[0] else { panic!("tr5 starts as a sum") };
            plan.terms[sum.start as usize].operand = plan.slots.phases as u32;
        },
    ];
    for (index, fault) in faults.iter().enumerate() {
        let mut broken = sound.clone();
        fault(&mut broken);
        assert!(!broken.is_in_range(), "fault {index}");
    }
}

#[test]
fn values_that_overflow_the_scratch_rows_go_to_their_slots() {
    // The second function needs all phases of the first again, within one stage.
    let sum = |factor| Vec::from_iter((2..82).map(|n| format!("{factor} (<12><34>/(<13><24>))^{n}"))).join(" + ");
    let functions = ["", "s12"].map(sum);
    let [stage] = &emit_stages(&plan(functions), 16)[..] else { panic!("the terms fit one stage") };
    let rows = |call: &str| -> HashSet<usize> {
        stage.split(call).skip(1).map(|rest| rest.split([',', ')']).next().unwrap().parse().unwrap()).collect()
    };
    let in_scratch = rows("store_phase(scratch, ");
    assert_eq!(in_scratch.iter().max(), Some(&(SCRATCH_ROWS - 2)));
    assert_eq!(rows("= phase(scratch, "), in_scratch);

    let (in_slots, mut loaded) = (rows("store_phase(phases, "), rows("= phase(phases, "));
    loaded.retain(|&row| row >= 4 * fiveparton_algebra::plan::input::PHASES);
    assert!(!in_slots.is_empty());
    assert_eq!(loaded, in_slots);
}

/// Sums of random terms of the basis, each as long as a number of `lengths`.
fn random_sums(lengths: impl Iterator<Item = usize>) -> Vec<Expression> {
    let mut random = StdRng::seed_from_u64(1);
    let basis = read_set(concat!(env!("CARGO_MANIFEST_DIR"), "/../../generated/uubggg/mhv.txt").as_ref()).unwrap();
    let terms = Vec::from_iter(basis.functions().flat_map(|(_, function)| function.terms));
    lengths.map(|length| Expression { terms: terms.choose_multiple(&mut random, length).cloned().collect() }).collect()
}

#[test]
fn stages_give_the_outputs_in_order_and_end_with_each_set() {
    let functions = random_sums([1, 3, 1, 27, 300].into_iter().cycle().take(400));
    let plan = Plan::compile(functions, Outputs::Sets(&[7, 200, 1])).unwrap();
    assert!(plan.is_in_range());
    let mut lists = plan.schedule.lists();
    let outputs = Vec::from_iter(plan.schedule.stages.iter().map(|stage| lists.take(stage).outputs()));
    assert!(outputs.iter().cloned().flatten().eq(0..400));
    assert!([7, 207, 208].iter().all(|&end| outputs.iter().any(|outputs| outputs.end == end)));
}

#[test]
fn a_longer_plan_needs_no_more_slots() {
    // Each phase comes again in the second half, and would keep its slot until then.
    let slots = |phases: usize| {
        let function = |n| format!("<12>^{} <13>^{} <14>^{}", 1 + n % 30, 1 + n / 30 % 30, 1 + n / 900);
        plan((0..2 * phases).map(|n| function(n % phases))).slots.phases
    };
    let (short, long) = (slots(6_000), slots(18_000));
    assert!(2 * long < 3 * short, "{short} and {long}");
}
