//! Named lists of functions, and what can be derived from them.

use crate::{Error, Matrix, builtin};
use fiveparton_algebra::plan::{Outputs, Plan};
use fiveparton_algebra::{Expression, Permutation, SetDefinition, format};
use std::sync::{Arc, OnceLock};
use std::{fmt, ops::Range, path::Path};

/// An ordered list of rational functions, ready for an [`Evaluator`](crate::Evaluator). Clones are cheap.
///
/// ```
/// use fiveparton::Set;
///
/// let mine = Set::parse("mine", "tree = ⟨12⟩^3/(⟨23⟩⟨34⟩⟨45⟩⟨51⟩); ratio = s12/s23")?;
/// assert_eq!((mine.len(), mine.label(1).as_deref()), (2, Some("ratio")));
/// # Ok::<(), fiveparton::Error>(())
/// ```
#[derive(Clone)]
pub struct Set {
    name: String,
    helicities: Option<String>,
    functions: Arc<Functions>,
    matrix: Option<Arc<fiveparton_algebra::Matrix>>,
    /// For a remainder, the number of values that the caller supplies.
    pub(crate) monomials: usize,
    pub(crate) plan: Arc<Compiled>,
    /// The outputs of the plan that are this set's.
    pub(crate) outputs: Range<u32>,
    pub(crate) permutation: Permutation,
    pub(crate) conjugate: bool,
}

/// A plan, and the compiled-in group that it came from, by which two copies of it are recognised.
pub(crate) struct Compiled {
    pub plan: Plan,
    pub group: Option<usize>,
}

impl Compiled {
    /// Every plan must pass through here: the interpreter relies on this check of its indices.
    fn new(plan: Plan, group: Option<usize>) -> Arc<Self> {
        assert!(plan.is_in_range(), "the optimiser counts every slot that it gives out");
        Arc::new(Self { plan, group })
    }
}

/// The expressions behind a set, before any matrix or relabelling.
struct Functions {
    terms: u64,
    leaves: u64,
    source: &'static str,
    definition: OnceLock<SetDefinition>,
    labels: OnceLock<Vec<String>>,
}

impl Functions {
    fn definition(&self) -> &SetDefinition {
        self.definition.get_or_init(|| format::parse_set("", self.source).expect("the build script wrote this text"))
    }
}

impl Set {
    /// The default sets: the six of the published basis, `paper`, and any added at build time.
    ///
    /// Those below `lc/` and `one_loop/` are built in too, but come only [by name](Self::builtins_under).
    pub fn builtins() -> Vec<Self> {
        (0..builtin::GROUPS.len()).filter(|&index| builtin::GROUPS[index].is_default).flat_map(Self::group).collect()
    }

    /// The names of all compiled-in sets, the default ones and the others.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        builtin::GROUPS.iter().flat_map(|group| group.sets).map(|entry| entry.name)
    }

    /// The compiled-in set of this name, such as `ggggg/mhv`.
    ///
    /// # Errors
    /// [`Error::UnknownSet`].
    pub fn builtin(name: &str) -> Result<Self, Error> {
        Self::builtins_where(|own| own == name).pop().ok_or_else(|| Error::UnknownSet { name: name.to_owned() })
    }

    /// All compiled-in sets that are named `prefix` or `prefix/…`, in order.
    ///
    /// ```
    /// let gluons = fiveparton::Set::builtins_under("ggggg")?;
    /// assert_eq!(gluons[2].name(), "ggggg/mhv");
    /// # Ok::<(), fiveparton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownSet`] if there are none.
    pub fn builtins_under(prefix: &str) -> Result<Vec<Self>, Error> {
        let folder = prefix.trim_end_matches('/');
        let sets = Self::builtins_where(|name| {
            name.strip_prefix(folder).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        });
        if sets.is_empty() { Err(Error::UnknownSet { name: prefix.to_owned() }) } else { Ok(sets) }
    }

    /// Makes the plans of just those groups that hold a wanted name.
    fn builtins_where(is_wanted: impl Fn(&str) -> bool) -> Vec<Self> {
        let holds_one = |&index: &usize| builtin::GROUPS[index].sets.iter().any(|entry| is_wanted(entry.name));
        (0..builtin::GROUPS.len()).filter(holds_one).flat_map(Self::group).filter(|set| is_wanted(&set.name)).collect()
    }

    fn group(index: usize) -> impl Iterator<Item = Self> {
        let group = &builtin::GROUPS[index];
        let plan = Compiled::new((group.plan)(), Some(index));
        let mut end = 0;
        group.sets.iter().map(move |&builtin::Entry { name, helicities, functions: count, terms, leaves, source }| {
            let functions = Functions { terms, leaves, source, definition: OnceLock::new(), labels: OnceLock::new() };
            end += count as u32;
            Self::new(name.to_owned(), helicities.map(str::to_owned), functions, plan.clone(), end - count as u32..end)
        })
    }

    fn new(
        name: String,
        helicities: Option<String>,
        functions: Functions,
        plan: Arc<Compiled>,
        outputs: Range<u32>,
    ) -> Self {
        let functions = Arc::new(functions);
        Self {
            name,
            helicities,
            functions,
            matrix: None,
            monomials: 0,
            plan,
            outputs,
            permutation: Permutation::IDENTITY,
            conjugate: false,
        }
    }

    /// Reads and optimises a file of expressions, or every file below a folder, each named after its stem.
    ///
    /// # Errors
    /// [`Error::Io`], [`Error::Syntax`] or [`Error::Definition`].
    pub fn load(path: impl AsRef<Path>) -> Result<Vec<Self>, Error> {
        let definitions = format::read_sets(path.as_ref()).map_err(Error::read)?;
        if definitions.is_empty() {
            return Err(Error::Definition {
                set: path.as_ref().display().to_string(),
                cause: "the folder holds no files".to_owned(),
            });
        }
        definitions.into_iter().map(Self::from_definition).collect()
    }

    /// Reads and optimises a text of expressions.
    ///
    /// # Errors
    /// [`Error::Syntax`] or [`Error::Definition`].
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        Self::from_definition(format::parse_set(name, text).map_err(|fault| Error::syntax(name, fault))?)
    }

    fn from_definition(definition: SetDefinition) -> Result<Self, Error> {
        let plan = compile(&definition.name, &definition, Outputs::Functions)?;
        let (name, helicities, count) =
            (definition.name.clone(), definition.helicities.clone(), definition.total(|_| 1));
        let (terms, leaves) = (definition.total(Expression::expanded_terms), definition.total(format::leaf_count));
        let functions = Functions { terms, leaves, source: "", definition: definition.into(), labels: OnceLock::new() };
        Ok(Self::new(name, helicities, functions, plan, 0..count as u32))
    }

    /// The set of the sums Σ_i r_i M_ij, one for each column j, named after the matrix.
    ///
    /// Bounds and rescue cover the cancellation in these sums.
    ///
    /// # Errors
    /// [`Error::Definition`] if the matrix has too many rows, or this set already has one.
    pub fn with_matrix(&self, matrix: &Matrix) -> Result<Self, Error> {
        self.require(
            self.matrix.is_none() && self.monomials == 0,
            "a matrix applies to a set of functions, not to its result",
        )?;
        let plan = compile(
            &format!("{} on {}", matrix.name, self.name),
            self.functions.definition(),
            Outputs::Columns(&matrix.entries),
        )?;
        let outputs = 0..matrix.entries.columns() as u32;
        Ok(Self { name: matrix.name.clone(), matrix: Some(matrix.entries.clone()), plan, outputs, ..self.clone() })
    }

    /// The set of the one number R = Σ r_j h_j, where the r_j are this set's values and the caller supplies the h_j.
    ///
    /// It is evaluated by [`Evaluator::evaluate_remainders`](crate::Evaluator::evaluate_remainders),
    /// which stores none of the r_j.
    ///
    /// # Errors
    /// [`Error::Definition`] if this set is a remainder already.
    pub fn remainder(&self) -> Result<Self, Error> {
        self.require(self.monomials == 0, "it is a remainder already")?;
        let plan = compile(&self.name, self.functions.definition(), Outputs::Remainder(self.matrix.as_deref()))?;
        Ok(Self { monomials: self.len(), plan, outputs: 0..1, ..self.clone() })
    }

    fn require(&self, condition: bool, cause: &str) -> Result<(), Error> {
        condition.then_some(()).ok_or_else(|| Error::Definition { set: self.name.clone(), cause: cause.to_owned() })
    }

    /// The functions f(p_a, p_b, p_c, p_d, p_e), where `legs` is \[a, b, c, d, e\], counted from 1.
    ///
    /// The name gains the legs, as in `ggggg/mhv(24513)`, and the helicities move with them.
    ///
    /// # Errors
    /// [`Error::Argument`] unless each of 1 to 5 occurs once.
    pub fn permuted(&self, legs: [usize; 5]) -> Result<Self, Error> {
        let permutation = Permutation::new(legs.map(|leg| leg.wrapping_sub(1))).ok_or_else(|| Error::Argument {
            name: "legs",
            allowed: "a permutation of 1 to 5",
            given: format!("{legs:?}"),
        })?;
        let moved =
            |signs: &String| (0..5).filter_map(|leg| signs.chars().nth(permutation.inverse().apply(leg))).collect();
        Ok(Self {
            name: format!("{}({permutation})", self.name),
            helicities: self.helicities.as_ref().map(moved),
            permutation: self.permutation.then(permutation),
            ..self.clone()
        })
    }

    /// The parity conjugate, with ⟨ij⟩ and \[ji\] exchanged. The name gains a `*`, and the helicities flip.
    #[must_use]
    pub fn conjugated(&self) -> Self {
        let flipped = |signs: &String| signs.chars().map(|sign| if sign == '+' { '-' } else { '+' }).collect();
        Self {
            name: format!("{}*", self.name),
            helicities: self.helicities.as_ref().map(flipped),
            conjugate: !self.conjugate,
            ..self.clone()
        }
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The helicities of legs 1 to 5, such as `+++--`, if the set has one configuration.
    pub fn helicities(&self) -> Option<&str> {
        self.helicities.as_deref()
    }

    /// The number of values at each point.
    pub fn len(&self) -> usize {
        self.outputs.len()
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.outputs.is_empty()
    }

    /// How many h_j a [remainder](Self::remainder) takes at each point; 0 for any other set.
    pub fn monomials(&self) -> usize {
        self.monomials
    }

    /// The label that a function has in its file; for a matrix, the number of the column.
    pub fn label(&self, index: usize) -> Option<String> {
        if self.matrix.is_some() || self.monomials > 0 {
            return (index < self.len()).then(|| index.to_string());
        }
        let labels = || self.functions.definition().functions().map(|(label, _)| label).collect();
        self.functions.labels.get_or_init(labels).get(index).cloned()
    }

    /// The number of terms in the functions, with images counted and sums multiplied out, before any matrix.
    pub fn terms(&self) -> u64 {
        self.functions.terms
    }

    /// Mathematica's `LeafCount` of the functions in S@M form, before any matrix.
    pub fn leaves(&self) -> u64 {
        self.functions.leaves
    }

    /// Its expressions as [`Self::parse`] reads them, unless a matrix or a relabelling stands between them and the values.
    pub fn text(&self) -> Option<String> {
        self.definition().map(|definition| format::write_set(&definition, format::Notation::Native, ""))
    }

    /// The expressions, unless a matrix or a relabelling stands between them and the values.
    pub(crate) fn definition(&self) -> Option<SetDefinition> {
        let is_plain = self.matrix.is_none()
            && self.monomials == 0
            && self.permutation == Permutation::IDENTITY
            && !self.conjugate;
        is_plain.then(|| SetDefinition { name: self.name.clone(), ..self.functions.definition().clone() })
    }
}

fn compile(name: &str, definition: &SetDefinition, outputs: Outputs) -> Result<Arc<Compiled>, Error> {
    let plan = Plan::compile(definition.functions().map(|(_, function)| function), outputs);
    let plan = plan.map_err(|cause| Error::Definition { set: name.to_owned(), cause: cause.to_string() })?;
    Ok(Compiled::new(plan, None))
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Set").field("name", &self.name).field("len", &self.len()).finish_non_exhaustive()
    }
}
