//! What is known of the order among some elements, kept transitively closed as bit sets.

use smallvec::SmallVec;

/// A set of points, one bit each.
pub type Points = u64;

/// The branch is contradictory.
pub struct Clash;

pub fn members(mut points: Points) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (points != 0).then(|| points.trailing_zeros() as usize);
        points &= points.wrapping_sub(1);
        lowest
    })
}

#[derive(Clone, Copy)]
pub struct Point {
    /// The points that are at least this one.
    pub upward: Points,
    /// The points that are at most this one.
    pub downward: Points,
    /// The points that differ from this one.
    pub apart: Points,
}

impl Point {
    pub fn equal(self) -> Points {
        self.upward & self.downward
    }

    pub fn greater(self) -> Points {
        self.upward & self.apart
    }

    pub fn smaller(self) -> Points {
        self.downward & self.apart
    }
}

#[derive(Clone, Default)]
pub struct Order {
    points: SmallVec<[Point; 8]>,
    /// Rises whenever something new is learnt.
    pub revision: u32,
}

impl Order {
    pub fn point(&self, index: usize) -> Point {
        self.points[index]
    }

    pub fn add_point(&mut self) {
        let own = 1 << self.points.len();
        self.points.push(Point { upward: own, downward: own, apart: 0 });
    }

    /// `points` and all that equal one of them.
    pub fn closure(&self, points: Points) -> Points {
        members(points).fold(0, |all, index| all | self.points[index].equal())
    }

    /// Learns that each of `lows` is at most, or strictly below, each of `highs`.
    pub fn relate(&mut self, lows: Points, highs: Points, strict: bool) -> Result<(), Clash> {
        let known = |low: usize| if strict { self.points[low].greater() } else { self.points[low].upward };
        if members(lows).all(|low| highs & !known(low) == 0) {
            return Ok(());
        }
        let lows = members(lows).fold(0, |all, index| all | self.points[index].downward);
        let highs = members(highs).fold(0, |all, index| all | self.points[index].upward);
        members(lows).for_each(|low| self.points[low].upward |= highs);
        members(highs).for_each(|high| self.points[high].downward |= lows);
        self.separate(if strict { lows } else { 0 }, highs)
    }

    /// Learns that each of `some` differs from each of `others`, and draws the consequences.
    pub fn separate(&mut self, some: Points, others: Points) -> Result<(), Clash> {
        self.revision += 1;
        self.mark_apart(some, others);
        for index in 0..self.points.len() {
            let point = self.points[index];
            self.mark_apart(point.equal(), self.closure(point.apart));
        }
        for index in 0..self.points.len() {
            let point = self.points[index];
            let beyond = members(point.greater()).fold(0, |all, high| all | self.points[high].upward);
            self.mark_apart(point.downward, beyond);
        }
        if self.points.iter().any(|point| point.equal() & point.apart != 0) { Err(Clash) } else { Ok(()) }
    }

    fn mark_apart(&mut self, some: Points, others: Points) {
        if some != 0 && others != 0 {
            members(some).for_each(|index| self.points[index].apart |= others);
            members(others).for_each(|index| self.points[index].apart |= some);
        }
    }
}
