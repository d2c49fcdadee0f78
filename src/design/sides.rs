//! The two sides of a tooth.

use std::ops::{Index, IndexMut};

/// One side of a tooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flank {
    /// The loaded side, on +X for tooth 0.
    Drive,
    Coast,
}

impl Flank {
    pub const BOTH: [Self; 2] = [Self::Drive, Self::Coast];

    pub fn other(self) -> Self {
        if self == Self::Drive { Self::Coast } else { Self::Drive }
    }
}

/// A value for each side of a tooth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sides<T> {
    pub drive: T,
    pub coast: T,
}

impl<T> Sides<T> {
    pub fn each(mut value: impl FnMut(Flank) -> T) -> Self {
        Self { drive: value(Flank::Drive), coast: value(Flank::Coast) }
    }

    pub fn try_each<E>(mut value: impl FnMut(Flank) -> Result<T, E>) -> Result<Self, E> {
        Ok(Self { drive: value(Flank::Drive)?, coast: value(Flank::Coast)? })
    }

    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Sides<U> {
        Sides::each(|flank| change(&self[flank]))
    }

    pub fn are_equal(&self) -> bool
    where
        T: PartialEq,
    {
        self.drive == self.coast
    }
}

impl Sides<f64> {
    pub fn sum(self) -> f64 {
        self.drive + self.coast
    }

    pub fn min(self) -> f64 {
        self.drive.min(self.coast)
    }

    pub fn max(self) -> f64 {
        self.drive.max(self.coast)
    }
}

impl<T> Index<Flank> for Sides<T> {
    type Output = T;

    fn index(&self, flank: Flank) -> &T {
        match flank {
            Flank::Drive => &self.drive,
            Flank::Coast => &self.coast,
        }
    }
}

impl<T> IndexMut<Flank> for Sides<T> {
    fn index_mut(&mut self, flank: Flank) -> &mut T {
        match flank {
            Flank::Drive => &mut self.drive,
            Flank::Coast => &mut self.coast,
        }
    }
}
