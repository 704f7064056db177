//! Goes through a list that may be most of all the memory in use, and frees it on the way.

/// How many items are taken between two returns of memory.
const RELEASE_EVERY: usize = 1 << 16;

/// Empties `list` into an iterator, so that it can be filled again.
pub fn drain<T>(list: &mut Vec<T>) -> Drain<T> {
    let refill = Vec::with_capacity(list.len().min(RELEASE_EVERY));
    Drain::from(std::mem::replace(list, refill))
}

/// The items that are left, the next one last.
pub struct Drain<T>(Vec<T>);

impl<T> Drain<T> {
    pub fn peek(&self) -> Option<&T> {
        self.0.last()
    }
}

impl<T> From<Vec<T>> for Drain<T> {
    fn from(mut list: Vec<T>) -> Self {
        list.reverse();
        Self(list)
    }
}

impl<T> Iterator for Drain<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.0.len() % RELEASE_EVERY == RELEASE_EVERY - 1 {
            self.0.shrink_to_fit();
        }
        self.0.pop()
    }
}
