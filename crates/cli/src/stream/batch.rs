//! One thread's calculation and buffers, reused from batch to batch.

use super::{
    calculation::{Calculation, worst_status},
    encoding::{Encoding, Values},
    tally::Tally,
};
use crate::error::Error;
use fiveparton::{Momenta, Status};
use fiveparton_events::{
    Point, Points, ReadError,
    write::{self, Npy},
};
use std::time::Instant;

pub struct Batch<'a, C> {
    calculation: C,
    encoding: &'a Encoding,
    capacity: usize,
    points: Vec<Point>,
    momenta: Vec<Momenta>,
    statuses: Vec<Status>,
    text: Vec<u8>,
    events: Vec<u8>,
    tally: Tally,
}

impl<'a, C: Calculation> Batch<'a, C> {
    pub fn new(calculation: C, encoding: &'a Encoding) -> Self {
        Self {
            capacity: calculation.batch_size().max(1),
            calculation,
            encoding,
            points: Vec::new(),
            momenta: Vec::new(),
            statuses: Vec::new(),
            text: Vec::new(),
            events: Vec::new(),
            tally: Tally::default(),
        }
    }

    /// Reads the next points. After an error the batch holds those before it.
    pub fn fill(&mut self, source: &mut Points) -> Result<(), ReadError> {
        self.points.clear();
        while !self.is_full()
            && let Some(point) = source.read()?
        {
            self.points.push(point);
        }
        Ok(())
    }

    pub fn is_full(&self) -> bool {
        self.points.len() == self.capacity
    }

    /// Evaluates, counts and encodes the points.
    pub fn evaluate(&mut self) -> Result<(), Error> {
        self.points.iter_mut().try_for_each(|point| self.calculation.complete(point))?;
        let records = self.calculation.records();
        self.momenta.clear();
        self.momenta.extend(self.points.iter().map(Point::momenta_to_evaluate));
        self.statuses.resize(self.points.len() * records, Status::Invalid);
        self.tally = Tally::default();

        let start = Instant::now();
        self.calculation.evaluate(&self.points, &self.momenta, self.encoding.needs(), &mut self.statuses)?;
        if let Values::Summary = self.encoding.values {
            for place in (0..self.statuses.len()).filter(|&place| self.statuses[place].has_values()) {
                self.tally.note_error(self.calculation.worst_error(place));
            }
        }
        self.tally.evaluating = start.elapsed();

        self.text.clear();
        self.events.clear();
        for (point, statuses) in self.points.iter().zip(self.statuses.chunks(records)) {
            let status = worst_status(statuses.iter().copied());
            // Unsound momenta spoil a dynamic scale too, and are then the cause to name.
            let is_sound = || fiveparton::repair(&point.momenta_to_evaluate()).is_some();
            let objection = (status == Status::Invalid && is_sound()).then(|| self.calculation.objection(point));
            self.tally.count(point, status, objection.flatten());
            if status.has_values() && self.calculation.uses_event_scale() {
                self.tally.note_scale(point);
            }
        }
        self.tally.records = self.statuses.len() as u64;
        (0..self.statuses.len()).for_each(|place| self.record(place / records, place));
        Ok(())
    }

    fn record(&mut self, point: usize, place: usize) {
        let (point, status, calculation) = (&mut { self.points[point] }, self.statuses[place], &self.calculation);
        calculation.label(place, point);
        match &self.encoding.values {
            Values::Jsonl => write::push_json_line(&mut self.text, point, status, |line| calculation.json(place, line)),
            Values::Csv(csv) => csv.push(&mut self.text, point, status, calculation.csv_cells(place)),
            Values::Summary | Values::Npy(_) | Values::Weights(_) => {}
        }
        if let Some(csv) = &self.encoding.events {
            csv.push(&mut self.events, point, status, []);
        }
    }

    pub fn encoded_values(&self) -> &[u8] {
        match self.encoding.values {
            Values::Npy(_) => Npy::bytes(self.calculation.array()),
            Values::Weights(_) => Npy::bytes(self.calculation.factors()),
            _ => &self.text,
        }
    }

    pub fn encoded_events(&self) -> &[u8] {
        &self.events
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }
}
