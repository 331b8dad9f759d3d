//! Lists of sets.

use crate::arguments::{self, check_index, give, value};
use crate::handle::{exclusive, free, give_handle, shared};
use crate::{Code, Failure, Message, guard};
use fiveparton::{Matrix, Set};
use std::ffi::{CString, c_char};
use std::sync::OnceLock;

/// A list of sets of functions. An evaluator made from it gives their values in this order.
#[derive(Default)]
pub struct Sets(Vec<Entry>);

/// A set with its texts as C strings.
struct Entry {
    set: Set,
    name: CString,
    helicities: CString,
    labels: OnceLock<Vec<CString>>,
}

fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

impl From<Set> for Entry {
    fn from(set: Set) -> Self {
        Self {
            name: c_string(set.name()),
            helicities: c_string(set.helicities().unwrap_or_default()),
            labels: OnceLock::new(),
            set,
        }
    }
}

impl Sets {
    pub(crate) fn iter(&self) -> impl Iterator<Item = Set> {
        self.0.iter().map(|entry| entry.set.clone())
    }

    fn entry(&self, index: usize) -> Result<&Entry, Failure> {
        check_index("index", index, self.0.len()).map(|()| &self.0[index])
    }
}

/// The body of a function that appends sets.
unsafe fn append<I: IntoIterator<Item = Set>>(
    sets: *mut Sets,
    message: *mut Message,
    new: impl FnOnce() -> Result<I, Failure>,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            // First, since it may read the list.
            let new = new()?;
            exclusive("sets", sets)?.0.extend(new.into_iter().map(Entry::from));
            Ok(())
        })
    }
}

/// The body of a function that replaces one set by what follows from it.
unsafe fn replace(
    sets: *mut Sets,
    index: usize,
    message: *mut Message,
    new: impl FnOnce(&Set) -> Result<Set, Failure>,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut sets = exclusive("sets", sets)?;
            sets.0[index] = new(&sets.entry(index)?.set)?.into();
            Ok(())
        })
    }
}

/// The body of a function that tells one thing about one set.
unsafe fn tell<T>(
    sets: *const Sets,
    index: usize,
    result: *mut T,
    message: *mut Message,
    fact: impl FnOnce(&Entry) -> Result<T, Failure>,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, fact(shared("sets", sets)?.entry(index)?)?)) }
}

/// Makes an empty list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_new(result: *mut *mut Sets, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give_handle("result", result, || Ok(Sets::default()))) }
}

/// Frees a list; NULL is allowed. Evaluators that were made from it live on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_free(sets: *mut Sets) {
    // SAFETY: by the crate's contract.
    unsafe { free(sets) }
}

/// Appends the default sets: all that are built in, but for those below "lc" and "one_loop".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_add_builtins(sets: *mut Sets, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { append(sets, message, || Ok(Set::builtins())) }
}

/// Appends one built-in set, such as "ggggg/mhv".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_add_builtin(
    sets: *mut Sets,
    name: *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { append(sets, message, || Ok([Set::builtin(arguments::text("name", name)?)?])) }
}

/// Appends all built-in sets whose name is the prefix, or the prefix and a slash and more: "ggggg" gives three.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_add_builtins_under(
    sets: *mut Sets,
    prefix: *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { append(sets, message, || Ok(Set::builtins_under(arguments::text("prefix", prefix)?)?)) }
}

/// Appends the set in a file of expressions, or one set for each file below a folder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_add_file(sets: *mut Sets, path: *const c_char, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { append(sets, message, || Ok(Set::load(arguments::path("path", path)?)?)) }
}

/// Appends the set in a text of expressions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_add_text(
    sets: *mut Sets,
    name: *const c_char,
    text: *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        append(sets, message, || Ok([Set::parse(arguments::text("name", name)?, arguments::text("text", text)?)?]))
    }
}

/// Appends a copy of a set of the list, which costs far less than reading it again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_duplicate(sets: *mut Sets, index: usize, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { append(sets, message, || Ok([shared("sets", sets)?.entry(index)?.set.clone()])) }
}

/// Replaces each function f of a set by f(p_a, p_b, p_c, p_d, p_e), where `legs` is {a, b, c, d, e}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_permute(
    sets: *mut Sets,
    index: usize,
    legs: *const i32,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        replace(sets, index, message, |set| {
            let legs = value("legs", legs.cast::<[i32; 5]>())?;
            Ok(set.permuted(legs.map(|leg| leg.try_into().unwrap_or(0)))?)
        })
    }
}

/// Replaces a set by its parity conjugate, which exchanges the angle bracket of ij with the square bracket of ji.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_conjugate(sets: *mut Sets, index: usize, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { replace(sets, index, message, |set| Ok(set.conjugated())) }
}

/// Replaces a set by the columns of a matrix applied to it. The file has one `row column p/q` a line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_apply_matrix(
    sets: *mut Sets,
    index: usize,
    path: *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { replace(sets, index, message, |set| Ok(set.with_matrix(&Matrix::load(arguments::path("path", path)?)?)?)) }
}

/// Replaces a set by the one sum of its values times the monomials given to fiveparton_evaluator_remainders.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_make_remainder(sets: *mut Sets, index: usize, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { replace(sets, index, message, |set| Ok(set.remainder()?)) }
}

/// The number of sets in the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_count(sets: *const Sets, result: *mut usize, message: *mut Message) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, shared("sets", sets)?.0.len())) }
}

/// The number of values of a set at each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_size(
    sets: *const Sets,
    index: usize,
    result: *mut usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { tell(sets, index, result, message, |entry| Ok(entry.set.len())) }
}

/// The number of monomials that a remainder takes at each point; 0 for any other set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_monomials(
    sets: *const Sets,
    index: usize,
    result: *mut usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { tell(sets, index, result, message, |entry| Ok(entry.set.monomials())) }
}

/// The name of a set. Like the two texts below, it lasts until the list is changed or freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_name(
    sets: *const Sets,
    index: usize,
    result: *mut *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { tell(sets, index, result, message, |entry| Ok(entry.name.as_ptr())) }
}

/// The helicities of legs 1 to 5, such as "+++--"; empty if the set has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_helicities(
    sets: *const Sets,
    index: usize,
    result: *mut *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { tell(sets, index, result, message, |entry| Ok(entry.helicities.as_ptr())) }
}

/// The label of one function of a set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_sets_label(
    sets: *const Sets,
    index: usize,
    function: usize,
    result: *mut *const c_char,
    message: *mut Message,
) -> Code {
    let label = |Entry { set, labels, .. }: &Entry| {
        let labels = labels
            .get_or_init(|| (0..).map_while(|function| set.label(function)).map(|label| c_string(&label)).collect());
        check_index("function", function, labels.len()).map(|()| labels[function].as_ptr())
    };
    // SAFETY: by the crate's contract.
    unsafe { tell(sets, index, result, message, label) }
}
