//! The sets that are compiled into the library, and the files that its build script writes for them.

use crate::Expression;
use crate::SetDefinition;
use crate::format::{self, Notation, ReadError, leaf_count};
use crate::plan::{Outputs, Plan, PlanError, emit_stages, emit_tables};
use std::path::{Path, PathBuf};
use std::{collections::HashSet, env, fs, io};

/// The order of arXiv:2311.10086 and arXiv:2311.18752. Other sets follow in order of name.
const FIRST: [&str; 6] =
    ["ggggg/all_plus", "ggggg/single_minus", "ggggg/mhv", "uubggg/single_minus", "uubggg/mhv", "uubddbg/mhv"];

/// Folders of `generated/` that hold other data than sets.
const NOT_SETS: [&str; 5] = ["colour", "full_colour", "pentagon", "primitives", "remainders"];

/// Folders of `generated/` whose sets are a group of their own, which users get only by name.
const ON_REQUEST: [&str; 2] = ["lc", "one_loop"];

/// The variable that names a folder of further sets to build in.
pub const EXTRA_SETS: &str = "FIVEPARTON_EXTRA_SETS";

/// The variable that leaves out the straight-line code. The library then builds sooner, and gives the same bits later.
pub const TABLES_ONLY: &str = "FIVEPARTON_TABLES_ONLY";

const HEADER: &str = "// Written by the build script of fiveparton.\n";

/// A larger plan gets no straight-line code, which would take too long to compile and overflow the caches.
const MOST_UNROLLED_TERMS: usize = 8000;
/// The same for a group of which users take a few sets at a time.
const MOST_UNROLLED_TERMS_ON_REQUEST: usize = 24_000;

/// Why sets could not be compiled in.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BundleError {
    /// A file is wrong.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A function has no plan.
    #[error("{}: {cause}", folder.display())]
    Plan {
        /// The folder that holds it.
        folder: PathBuf,
        /// The reason, which counts the functions of all its sets in a row.
        cause: PlanError,
    },
    /// Two sets have one name.
    #[error("two sets are named `{0}`: rename one of the files")]
    RepeatedName(String),
}

/// `generated`, and the folder that [`EXTRA_SETS`] names if there is one.
pub fn folders(generated: impl Into<PathBuf>) -> Vec<PathBuf> {
    let extra = env::var_os(EXTRA_SETS).filter(|folder| !folder.is_empty()).map(PathBuf::from);
    [generated.into()].into_iter().chain(extra).collect()
}

/// Every set that [`Bundle::read`] takes from these folders, in order.
pub fn builtin_sets(folders: &[PathBuf]) -> Result<Vec<SetDefinition>, BundleError> {
    Ok(read_groups(folders)?.into_iter().flat_map(|group| group.sets).collect())
}

/// Sets that share a plan.
#[derive(Debug)]
struct Group {
    folder: PathBuf,
    sets: Vec<SetDefinition>,
    /// Whether a user who names no set gets these.
    is_default: bool,
}

impl Group {
    fn compile(&self) -> Result<Plan, BundleError> {
        let functions = self.sets.iter().flat_map(SetDefinition::functions).map(|(_, function)| function);
        let lengths: Vec<_> = self.sets.iter().map(|set| set.total(|_| 1) as usize).collect();
        Plan::compile(functions, Outputs::Sets(&lengths))
            .map_err(|cause| BundleError::Plan { folder: self.folder.clone(), cause })
    }
}

fn read_groups(folders: &[PathBuf]) -> Result<Vec<Group>, BundleError> {
    let [generated, extras @ ..] = folders else { return Ok(Vec::new()) };
    let (mut sets, mut on_request) = (Vec::new(), Vec::new());
    for path in entries(generated).map_err(|cause| ReadError::Io { path: generated.clone(), cause })? {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if ON_REQUEST.contains(&&*name) {
            on_request.push(Group { sets: read_below(&path, &name)?, folder: path, is_default: false });
        } else if path.is_dir() && !name.starts_with('.') && !NOT_SETS.contains(&&*name) {
            sets.extend(read_below(&path, &name)?);
        } else if !name.starts_with('.') && name.ends_with(".txt") {
            sets.push(format::read_set(&path)?);
        }
    }
    sets.sort_by_key(|set| FIRST.iter().position(|name| *name == set.name).unwrap_or(FIRST.len()));
    let mut groups = vec![Group { folder: generated.clone(), sets, is_default: true }];
    for folder in extras {
        groups.push(Group { folder: folder.clone(), sets: format::read_sets(folder)?, is_default: true });
    }
    groups.extend(on_request);
    let mut names = HashSet::new();
    if let Some(set) = groups.iter().flat_map(|group| &group.sets).find(|set| !names.insert(&set.name)) {
        return Err(BundleError::RepeatedName(set.name.clone()));
    }
    Ok(groups)
}

/// What a folder holds, in order of name. It may be missing, as `generated/` is before the first reconstruction.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    if !folder.exists() {
        return Ok(Vec::new());
    }
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn read_below(folder: &Path, prefix: &str) -> Result<Vec<SetDefinition>, ReadError> {
    let prefixed = |set: SetDefinition| SetDefinition { name: format!("{prefix}/{}", set.name), ..set };
    Ok(format::read_sets(folder)?.into_iter().map(prefixed).collect())
}

/// The built-in sets, with one plan for each group of them.
#[derive(Debug)]
pub struct Bundle(Vec<(Group, Plan)>);

impl Bundle {
    /// Reads [`folders`] and optimises their sets. The first is laid out as `generated/` is, and may be missing.
    pub fn read(folders: &[PathBuf]) -> Result<Self, BundleError> {
        let with_plan = |group: Group| group.compile().map(|plan| (group, plan));
        read_groups(folders)?.into_iter().map(with_plan).collect::<Result<_, _>>().map(Self)
    }

    /// Names and contents of `bundle.rs`, which is the value of a `&[Group]`, of the files that it includes,
    /// and of the generated code for CPUs with 16 and with 32 vector registers.
    pub fn files(&self) -> Vec<(String, String)> {
        let mut files = Vec::new();
        let mut source = format!("{HEADER}&[\n");
        for (Group { sets, is_default, .. }, plan) in &self.0 {
            source += &format!("Group {{ is_default: {is_default}, sets: &[\n");
            for set in sets {
                let file = format!("set{}.txt", files.len());
                // `{:?}` escapes users' text, so that it stays a string literal.
                source += &format!(
                    "Entry {{ name: {:?}, helicities: {:?}, functions: {}, terms: {}, leaves: {}, source: include_str!({file:?}) }},\n",
                    set.name,
                    set.helicities,
                    set.total(|_| 1),
                    set.total(Expression::expanded_terms),
                    set.total(leaf_count),
                );
                files.push((file, format::write_set(set, Notation::Native, "")));
            }
            source += &format!("], plan: || {} }},\n", emit_tables(plan));
        }
        files.push(("bundle.rs".to_owned(), source + "]\n"));
        let unrolled = |(Group { is_default, .. }, plan): &(Group, Plan)| {
            let most_terms = if *is_default { MOST_UNROLLED_TERMS } else { MOST_UNROLLED_TERMS_ON_REQUEST };
            plan.terms.len() + plan.schedule.monomials.len() <= most_terms
        };
        files.extend(code_files("stages", &Vec::from_iter(self.0.iter().map(|own| unrolled(own).then_some(&own.1)))));
        files
    }
}

/// The generated code of some plans, for CPUs with 16 and with 32 vector registers.
pub(crate) fn code_files(name: &str, plans: &[Option<&Plan>]) -> [(String, String); 2] {
    let is_wanted = env::var_os(TABLES_ONLY).is_none_or(|value| value.is_empty());
    [16, 32].map(|registers| {
        let (mut source, mut table) = (String::from(HEADER), String::new());
        for (group, plan) in plans.iter().enumerate() {
            table += "&[";
            let stages = plan.filter(|_| is_wanted).map(|plan| emit_stages(plan, registers));
            for (stage, function) in stages.into_iter().flatten().enumerate() {
                let name = format!("group{group}_stage{stage}");
                source += &format!("stage! {{ {name}, {function} }}\n");
                table += &format!("{name}::STAGE, ");
            }
            table += "],\n";
        }
        (format!("{name}{registers}.rs"), source + &format!("pub static STAGES: &[&[StageCode<V>]] = &[\n{table}];\n"))
    })
}
