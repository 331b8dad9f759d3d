//! Evaluation allocates nothing and fits a small stack.

mod common;

use common::{Results, events, exact_points};
use fiveparton::{AmplitudeEvaluator, Blocks, Evaluator, InstructionSet};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATED_BYTES: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED_BYTES.set(ALLOCATED_BYTES.get() + layout.size());
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn evaluation_allocates_nothing_and_fits_a_stack_of_512_kb() {
    let mut points = [&events()[..9], &exact_points()].concat();
    points.extend([[[f64::NAN; 4]; 5], points[0].map(|momentum| momentum.map(|component| component * 1e-280))]);
    let run = move || {
        for (instructions, threads) in
            InstructionSet::available().flat_map(|instructions| [(instructions, 1), (instructions, 2)])
        {
            let before = ALLOCATED_BYTES.get();
            let mut evaluator =
                Evaluator::builder().digits(14).threads(threads).instruction_set(instructions).build().unwrap();
            assert!((100_000..20_000_000).contains(&(ALLOCATED_BYTES.get() - before)));
            let (mut results, mut blocks) = (Results::room(&evaluator, points.len()), Blocks::new());
            evaluator.evaluate_blocks(&vec![points[0]; points.len()], &mut blocks).unwrap();

            let before = ALLOCATED_BYTES.get();
            evaluator
                .evaluate_batch(&points, &mut results.values, Some(&mut results.errors), &mut results.statuses)
                .unwrap();
            evaluator.evaluate_blocks(&points, &mut blocks).unwrap();
            points.iter().for_each(|point| assert!(evaluator.evaluate(point, &mut results.values, None).is_ok()));
            assert_eq!(ALLOCATED_BYTES.get(), before);
            assert!(
                evaluator.counters().double_double_values > 0 && (evaluator.counters().quad_values > 0) == cfg!(quad)
            );
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_compiled_channel_is_shared_and_its_rescue_allocates_nothing() {
    let on_pole =
        [[-90., 0., 0., -90.], [-90., 0., 0., 90.], [50., 40., 18., 24.], [50., 40., -18., -24.], [80., -80., 0., 0.]];
    let run = move || {
        let (channel, points) = ("u g > u g g".parse().unwrap(), [&exact_points()[..], &[on_pole]].concat());
        let prepared = |mut evaluator: AmplitudeEvaluator| {
            let before = ALLOCATED_BYTES.get();
            evaluator.prepare_channel(channel).unwrap();
            (ALLOCATED_BYTES.get() - before, evaluator)
        };
        let (first, evaluator) = prepared(AmplitudeEvaluator::builder().build().unwrap());
        let (second, mut clone) = prepared(evaluator.try_clone().unwrap());
        assert!(5 * second < first, "{second} bytes after {first}");

        let before = ALLOCATED_BYTES.get();
        for point in &points {
            assert!(clone.hard(channel, point, 100.0).unwrap().status.has_values());
            assert!(clone.correlated_borns(channel, point).unwrap().status.has_values());
        }
        assert_eq!(ALLOCATED_BYTES.get(), before);
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
}
