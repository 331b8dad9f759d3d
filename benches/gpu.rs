//! For whoever has a GPU: compares it with the CPU on the Sherpa events, and times both.

mod common;

use common::samples::{Results, events, relative_difference};
use common::{Case, all_sets, best_of_turns};
use fiveparton::{Complex64, Device, Status};
use fiveparton_cuda::RowReducer;
use rand::{Rng, SeedableRng, rngs::StdRng};
use std::{error::Error, process::ExitCode};

fn compare_values() -> Result<(), Box<dyn Error>> {
    let (mut gpu, mut cpu) = (all_sets().device(Device::Cuda).build()?, all_sets().build()?);
    let (found, expected) = (Results::of(&mut gpu, &events()), Results::of(&mut cpu, &events()));
    let within = |index: &usize| {
        relative_difference(found.values[*index], expected.values[*index])
            <= found.errors[*index] + expected.errors[*index]
    };
    let (agreeing, all) = ((0..found.values.len()).filter(within).count(), found.values.len());
    let on_gpu = gpu.counters().gpu_points;
    println!(
        "{agreeing} of {all} values agree within their bounds; {on_gpu} of 1000 points needed no help from the CPU."
    );
    println!("The same bits throughout: {}.", found.bits() == expected.bits());
    if agreeing == all && on_gpu > 500 { Ok(()) } else { Err("the GPU's values are wrong".into()) }
}

fn check_row_reduction() -> Result<(), Box<dyn Error>> {
    let (size, mut rng) = (300, StdRng::seed_from_u64(1));
    let columns: Vec<_> = (0..size * size).map(|_| Complex64::new(rng.random(), rng.random()) - 0.5).collect();
    // The first column is A times the first unit vector.
    let solution =
        RowReducer::new()?.factorise(columns.clone())?.solve(&columns[..size]).ok_or("the matrix came out singular")?;
    let error = (solution[0] - 1.0).norm() + solution[1..].iter().map(|x| x.norm()).sum::<f64>();
    println!("Row reduction at size {size} is off by {error:.1e}.");
    if error < 1e-9 { Ok(()) } else { Err("the GPU's row reduction is wrong".into()) }
}

fn time() -> Result<(), Box<dyn Error>> {
    let (points, on_gpu) = (events().repeat(16), all_sets().device(Device::Cuda));
    let (mut resident, batch, mut statuses) =
        (on_gpu.clone().build()?, points.clone(), vec![Status::Invalid; points.len()]);
    let mut cases = [
        Case::blocks("CPU, one thread", all_sets(), points.clone(), 8),
        Case::blocks("GPU, results copied to the host", on_gpu, points.clone(), points.len()),
        Case::new("GPU, results left on the device", points.len(), move || {
            _ = resident.evaluate_on_device(&batch, &[], &mut statuses).unwrap()
        }),
    ];
    let times = best_of_turns(&mut cases, 5);
    cases.iter().zip(times).for_each(|(case, time)| println!("{}: {time:.3} µs a point", case.name));
    Ok(())
}

fn main() -> ExitCode {
    let outcome = compare_values().and_then(|()| check_row_reduction()).and_then(|()| time());
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
