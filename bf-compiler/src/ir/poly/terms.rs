//! The terms of a polynomial. Nearly all have one or none, and those take no allocation.

use super::Term;

#[derive(Clone, Debug)]
pub enum Terms {
    One(Term),
    Any(Vec<Term>),
}

impl Terms {
    pub const NONE: Self = Self::Any(Vec::new());

    #[inline(always)]
    pub fn as_slice(&self) -> &[Term] {
        match self {
            Self::One(term) => std::slice::from_ref(term),
            Self::Any(terms) => terms.as_slice(),
        }
    }

    pub fn as_mut_slice(&mut self) -> &mut [Term] {
        match self {
            Self::One(term) => std::slice::from_mut(term),
            Self::Any(terms) => terms.as_mut_slice(),
        }
    }

    pub fn insert(&mut self, index: usize, term: Term) {
        match self {
            Self::One(only) if index == 0 => *self = Self::Any(vec![term, *only]),
            Self::One(only) => *self = Self::Any(vec![*only, term]),
            Self::Any(terms) if terms.is_empty() => *self = Self::One(term),
            Self::Any(terms) => terms.insert(index, term),
        }
    }

    pub fn remove(&mut self, index: usize) {
        match self {
            Self::One(_) => *self = Self::NONE,
            Self::Any(terms) => _ = terms.remove(index),
        }
    }
}

impl PartialEq for Terms {
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Terms {}
