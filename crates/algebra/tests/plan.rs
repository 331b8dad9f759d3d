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
    // The second set needs all phases of the first again, within one stage.
    let functions =
        ["", "s12"].into_iter().flat_map(|factor| (2..92).map(move |n| format!("{factor} (<12><34>/(<13><24>))^{n}")));
    let [stage] = &emit_stages(&plan(functions), 16)[..] else { panic!("the terms fit one stage") };
    let rows = |call: &str| -> HashSet<usize> {
        stage.split(call).skip(1).map(|rest| rest.split([',', ')']).next().unwrap().parse().unwrap()).collect()
    };
    let in_scratch = rows("store_phase::<1, _>(scratch, ");
    assert_eq!(in_scratch.iter().max(), Some(&(SCRATCH_ROWS - 2)));
    assert_eq!(rows("= phase::<1, _>(scratch, "), in_scratch);

    let (in_slots, mut loaded) = (rows("store_phase::<PARTS, _>(phases, "), rows("= phase::<PARTS, _>(phases, "));
    loaded.retain(|&row| row >= 4 * fiveparton_algebra::plan::input::PHASES);
    assert!(!in_slots.is_empty());
    assert_eq!(loaded, in_slots);
}

#[test]
fn what_long_sums_read_is_stored_in_its_slot() {
    let mut random = StdRng::seed_from_u64(1);
    let basis = read_set(concat!(env!("CARGO_MANIFEST_DIR"), "/../../generated/uubggg/mhv.txt").as_ref()).unwrap();
    let terms = Vec::from_iter(basis.functions().flat_map(|(_, function)| function.terms));
    let mut sum = |_| Expression { terms: terms.choose_multiple(&mut random, 27).cloned().collect() };
    let plans = (0..100).map(|_| Plan::compile((0..6).map(&mut sum), Outputs::Functions).unwrap());
    assert!(plans.map(|plan| count_stores_for_nested_sums(&plan)).sum::<usize>() > 1000);
}

/// Fails on a product that the interpreter reads and the generated code of its stage does not store.
fn count_stores_for_nested_sums(plan: &Plan) -> usize {
    let (mut lists, mut checked) = (plan.schedule.lists(), 0);
    for (stage, code) in plan.schedule.stages.iter().zip(emit_stages(plan, 16)) {
        let stage = lists.take(stage);
        let sums =
            stage.nested.iter().filter_map(|nested| if let Nested::Sum(sum) = nested { Some(sum) } else { None });
        for term in sums.flat_map(|sum| plan.terms_of(sum)) {
            let reals = stage.real_products.iter().filter(|product| term.reals.contains(&product.result));
            let phases = stage.phase_products.iter().filter(|product| term.operand == product.result);
            let reals = reals.map(|real| format!("store_real::<PARTS, _>(reals, {},", real.result));
            let phases = phases.map(|phase| format!("store_phase::<PARTS, _>(phases, {},", 2 * phase.result));
            checked += reals.chain(phases).inspect(|store| assert!(code.contains(store), "{store}")).count();
        }
    }
    checked
}
