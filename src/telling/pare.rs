//! Cuts the grounds of a claim down to those that a reader needs to be told.

/// Leaves out each of `tried` in turn, and keeps it out if the rest still `suffice`. What is tried first goes first.
pub fn pared<T: Copy + PartialEq>(all: &[T], tried: impl Iterator<Item = T>, suffice: impl Fn(&[T]) -> bool) -> Vec<T> {
    let mut kept = all.to_vec();
    for spare in tried {
        let fewer: Vec<T> = kept.iter().copied().filter(|&each| each != spare).collect();
        if suffice(&fewer) {
            kept = fewer;
        }
    }
    kept
}
