//! Les Houches events in HDF5: version 1 (arXiv:1905.05120) and version 2 (arXiv:2309.13154).
//!
//! Rows without weight and particles are no events. Datasets that lie in other files are refused.

mod columns;
mod file;
mod table;

pub use columns::{names, naming_attributes};
pub use file::File;
pub use table::{Table, checked_size, fault};

use super::{
    error::{Fault, Lheh5Fault, MAX_PARTICLES},
    event::Event,
    particles::Particles,
    source::{Report, Stored},
};
use crate::{ScaleSource, point::positive};
use columns::{Columns, Wanted};
use std::ops::Range;

/// The columns of version 2.
pub const EVENT_COLUMNS: [&str; 10] =
    ["pid", "nparticles", "start", "trials", "scale", "fscale", "rscale", "aqed", "aqcd", "NOMINAL"];
const PARTICLE_COLUMNS: [&str; 13] =
    ["id", "status", "mother1", "mother2", "color1", "color2", "px", "py", "pz", "e", "m", "lifetime", "spin"];

const OF_EVENTS: [Wanted; 6] = [
    (&["start"], true),
    (&["nparticles"], true),
    (&["NOMINAL", "weight", "Weight"], true),
    (&["scale"], false),
    (&["rscale"], false),
    (&["aqcd"], false),
];
const OF_PARTICLES: [Wanted; 7] = [
    (&["id"], true),
    (&["status"], true),
    (&["px"], true),
    (&["py"], true),
    (&["pz"], true),
    (&["e"], true),
    (&["m"], true),
];

pub struct Reader {
    pub file: File,
    pub is_version_1: bool,
    pub events: Columns<6>,
    pub particles: Columns<7>,
    next: u64,
    report: Option<Report>,
}

/// What a row of the events holds.
pub struct Row {
    /// The rows of its particles.
    pub particles: Range<u64>,
    /// Whether it is no event: Sherpa pads its files, and keeps the count of failed trials in rows without particles.
    pub is_filler: bool,
}

impl Reader {
    pub fn open(stored: Stored, report: Option<Report>) -> Result<Self, Fault> {
        let file = File::open(stored)?;
        let is_version_1 = file.has("event")? && !file.has("events")?;
        let (events, particles) = match is_version_1 {
            true => (
                Columns::of_groups(&file, &["event", "index"], OF_EVENTS)?,
                Columns::of_groups(&file, &["particle"], OF_PARTICLES)?,
            ),
            false => (
                Columns::of_dataset(&file, "events", &EVENT_COLUMNS, OF_EVENTS)?,
                Columns::of_dataset(&file, "particles", &PARTICLE_COLUMNS, OF_PARTICLES)?,
            ),
        };
        Ok(Self { file, is_version_1, events, particles, next: 0, report })
    }

    /// Fills a blank `event`, and says whether the file had one left.
    pub fn read(&mut self, event: &mut Event) -> Result<bool, Fault> {
        while let Some(row) = self.read_row(event)? {
            if !row.is_filler {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the next row, and fills `event` unless it is a filler.
    pub fn read_row(&mut self, event: &mut Event) -> Result<Option<Row>, Fault> {
        let (row, rows, available) = (self.next, self.events.rows(), self.particles.rows());
        if row == rows {
            return Ok(None);
        }
        self.next += 1;
        if let Some(report) = self.report.as_mut().filter(|_| row % 1024 == 0) {
            report.fraction(row as f64 / rows as f64, self.file.size);
        }
        let fault = |problem| Fault::from(Lheh5Fault::Event { row, problem });
        let [start, count, weight, scale, rscale, alpha_s] = self.events.row(row)?;
        if count > MAX_PARTICLES as f64 {
            return Err(fault(Fault::TooManyParticles(count as usize).to_string()));
        }
        let is_natural = |number: f64| number >= 0.0 && number.fract() == 0.0;
        if count != 0.0 && !(is_natural(start) && is_natural(count) && start + count <= available as f64) {
            return Err(fault(format!(
                "it has {count:?} particles from row {start:?} on, but the file has {available} rows of them"
            )));
        }
        let (span, mut particles) = (start as u64..start as u64 + count as u64, Particles::default());
        for place in span.clone() {
            let [code, status, numbers @ ..] = self.particles.row(place)?;
            if [code, status].iter().any(|&number| f64::from(number as i32) != number) {
                return Err(fault(format!(
                    "row {place} of the particles has the id {code:?} and the status {status:?}"
                )));
            }
            particles.add(code as i32, status as i32, || Ok(numbers))?;
        }
        let is_filler = weight == 0.0 && particles.process.is_empty();
        if !is_filler {
            particles.fill(event);
            (event.point.weight, event.point.alpha_s) = (Some(weight), positive(alpha_s));
            event.point.offer_scale(scale, ScaleSource::Scalup);
            event.point.offer_scale(rscale, ScaleSource::RscaleColumn);
        }
        Ok(Some(Row { particles: span, is_filler }))
    }
}
