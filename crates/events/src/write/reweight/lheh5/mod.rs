//! Copies an LHEH5 file, with the weights as further columns of its events.
//!
//! HDF5 is not written from start to end, so the copy grows in a temporary file.
//!
//! The copy is for HDF5 1.8 and later, keeps its compression, and declares the weights in pylhe's `xml/header`. What
//! cannot be copied, such as a reference to an object, is refused.

mod attributes;
mod objects;
mod rows;

use super::{lhe::declared_in_header, weight::Group};
use crate::{
    ReadError, Shard,
    read::{
        Event, Fault, Role, Stored,
        lheh5::{self, EVENT_COLUMNS, Reader, Table},
    },
    write::{destination::Destination, error::WriteError},
};
use attributes::Owner;
use objects::Objects;
use rows::Rows;
use rust_hdf5::{H5File, LibverBound};
use std::ops::Range;
use tempfile::NamedTempFile;

pub struct Lheh5Copy {
    name: String,
    shard: Shard,
    reader: Reader,
    /// The tables with a row for each event, and for each particle.
    events: Vec<Pair>,
    particles: Vec<Pair>,
    /// The datasets of the new weights in version 1. In version 2 they are columns of the first table.
    weights: Vec<Rows>,
    /// The rows of the events that have been read, and how many of them were no fillers.
    rows: u64,
    turns: u64,
    particles_written: u64,
    file: H5File,
    temporary: NamedTempFile,
}

struct Pair {
    table: Table,
    copy: Rows,
    /// The column that counts rows of particles, if there is one.
    pointer: Option<usize>,
}

impl Pair {
    fn copy_row(&mut self, row: u64, shift: f64, added: &[f64]) -> Result<(), Fault> {
        let shifted = |(column, &number)| if Some(column) == self.pointer { number + shift } else { number };
        self.copy.push(self.table.row(row)?.iter().enumerate().map(shifted).chain(added.iter().copied()))
    }
}

/// The system's errors come from the copy, since those of the input would have ended its first reading.
fn failure(name: &str, fault: Fault) -> WriteError {
    match fault {
        Fault::Io(source) => WriteError::temporary(source),
        fault => ReadError::new(name, 0, fault).into(),
    }
}

impl Lheh5Copy {
    pub fn new(name: String, stored: Stored, shard: Shard, group: &Group) -> Result<Self, WriteError> {
        let start = || {
            let (reader, temporary) = (Reader::open(stored, None)?, NamedTempFile::new()?);
            // Generators on clusters are often linked to old versions of the library.
            let file = H5File::options().no_locking().libver(LibverBound::V18).create(temporary.path())?;
            let (events, particles, weights) = (Vec::new(), Vec::new(), Vec::new());
            let name = name.clone();
            let mut copy = Self {
                name,
                shard,
                reader,
                events,
                particles,
                weights,
                rows: 0,
                turns: 0,
                particles_written: 0,
                file,
                temporary,
            };
            copy.create_objects(group).map(|()| copy)
        };
        start().map_err(|fault| failure(&name, fault))
    }

    /// The reader's tables once more, and that of the counter-terms of NLO events, whose rows go with theirs.
    fn tables(&self, read: &[Table], counter_terms: &str) -> Result<Vec<Table>, Fault> {
        let source = &self.reader.file;
        let mut tables = read.iter().map(|table| source.table(&table.name)).collect::<Result<Vec<_>, _>>()?;
        if source.has(counter_terms)? {
            let table = source.table(counter_terms)?;
            if table.rows() == tables[0].rows() {
                tables.push(table);
            } else if table.rows() > 0 && self.shard != Shard::default() {
                return Err(lheh5::fault(
                    counter_terms,
                    format!("has other rows than {}, so it has no shards", tables[0].name),
                ));
            }
        }
        Ok(tables)
    }

    fn create_objects(&mut self, group: &Group) -> Result<(), Fault> {
        let events = self.tables(&self.reader.events.tables, "ctevents")?;
        let particles = self.tables(&self.reader.particles.tables, "ctparticles")?;
        let is_version_1 = self.reader.is_version_1;
        let mut columns = match is_version_1 {
            true => self.reader.file.group("event")?.dataset_names()?,
            false => lheh5::names(&events[0], &EVENT_COLUMNS)?,
        };
        let name = group.name_beside(&columns);
        let ids = group.ids(&name);
        columns.extend(ids.clone());

        let left_out = Vec::from_iter(events.iter().chain(&particles).map(|table| &*table.name));
        let revise_header = |header: &str| declared_in_header(header, &name, group);
        Objects { source: &self.reader.file, target: &self.file, left_out: &left_out, revise_header: &revise_header }
            .copy()?;
        for id in ids.iter().filter(|_| is_version_1) {
            self.weights.push(Rows::beside(&self.file, &format!("event/{id}"), &events[0])?);
        }
        let (start, event_tables) = (self.reader.events.places[0].map(|(_, column)| column), events.len());
        for (place, table) in events.into_iter().chain(particles).enumerate() {
            let gains_columns = place == 0 && !is_version_1;
            let copy = Rows::like(&self.file, &table, if gains_columns { ids.len() } else { 0 })?;
            let mut namings = if gains_columns { lheh5::naming_attributes(&table)? } else { Vec::new() };
            namings.extend((gains_columns && namings.is_empty()).then(|| "properties".to_owned()));
            let owner = Owner::Dataset(&copy.dataset);
            Owner::Dataset(&table.dataset).copy_to(owner, &table.name, &namings)?;
            namings.iter().try_for_each(|naming| owner.set_strings(naming, &columns, &[columns.len() as u64]))?;
            let points = gains_columns || ["event/start", "index/start", "index/end"].contains(&&*table.name);
            let pair = Pair { table, copy, pointer: start.filter(|_| points) };
            if place < event_tables { &mut self.events } else { &mut self.particles }.push(pair);
        }
        for (place, (id, weight)) in ids.iter().zip(&group.weights).enumerate() {
            let rows = self.weights.get(place).unwrap_or(&self.events[0].copy);
            Owner::Dataset(&rows.dataset).set_strings(id, std::slice::from_ref(&weight.description), &[])?;
        }
        Ok(())
    }

    /// Copies the next row of the events, and returns its role. A filler counts as skipped.
    pub fn copy_event(&mut self, group: &Group, factors: &[f64]) -> Result<Option<Role>, WriteError> {
        self.copy_row(group, factors).map_err(|fault| failure(&self.name, fault))
    }

    fn copy_row(&mut self, group: &Group, factors: &[f64]) -> Result<Option<Role>, Fault> {
        let mut event = Event::default();
        let Some(read) = self.reader.read_row(&mut event)? else { return Ok(None) };
        // A filler goes with the next event, so that its trials are counted in just one shard.
        let (row, role) = match Role::of(&event, self.shard.is_dealt(self.turns)) {
            Role::Point if read.is_filler => (self.rows, Role::Skipped),
            role => (self.rows, role),
        };
        self.rows += 1;
        self.turns += u64::from(!read.is_filler);
        if role == Role::OtherShard {
            return Ok(Some(role));
        }
        let mut shift = 0.0;
        if self.shard != Shard::default() {
            shift = self.particles_written as f64 - read.particles.start as f64;
            self.copy_particles(self.with_padding(row, read.particles))?;
        }
        let values = group.values(role, factors, event.point.weight.unwrap_or_default());
        for (place, pair) in self.events.iter_mut().enumerate() {
            pair.copy_row(row, shift, if place == 0 && !self.reader.is_version_1 { &values } else { &[] })?;
        }
        self.weights.iter_mut().zip(values).try_for_each(|(rows, value)| rows.push([value]))?;
        Ok(Some(role))
    }

    /// Sherpa gives every event the same number of rows, and a shard keeps that.
    fn with_padding(&self, row: u64, particles: Range<u64>) -> Range<u64> {
        let stride = self.reader.particles.rows() / self.reader.events.rows();
        let is_regular =
            particles.start == row * stride && self.reader.particles.rows().is_multiple_of(self.reader.events.rows());
        if is_regular { particles.start..particles.end.max(particles.start + stride) } else { particles }
    }

    fn copy_particles(&mut self, rows: Range<u64>) -> Result<(), Fault> {
        self.particles_written += rows.end - rows.start;
        self.particles.iter_mut().try_for_each(|pair| rows.clone().try_for_each(|row| pair.copy_row(row, 0.0, &[])))
    }

    pub fn finish(mut self, destination: &mut Destination) -> Result<(), WriteError> {
        self.flush().map_err(|fault| failure(&self.name, fault))?;
        drop((self.events, self.particles, self.weights));
        self.file.close_no_sync().map_err(|error| failure(&self.name, error.into()))?;
        destination.write_file(&self.temporary.reopen().map_err(WriteError::temporary)?)
    }

    fn flush(&mut self) -> Result<(), Fault> {
        if self.shard == Shard::default() {
            self.copy_particles(0..self.reader.particles.rows())?;
        }
        let copies = self.events.iter_mut().chain(&mut self.particles).map(|pair| &mut pair.copy);
        copies.chain(&mut self.weights).try_for_each(Rows::flush)
    }
}
