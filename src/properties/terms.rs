//! Random well-sorted terms and formulas over a theory with data, numbers and functions.

use fastrand::Rng;
use itertools::Itertools;

use crate::logic::{Expr, Name, Op, Role, Sort, Theory};

/// The tests' `Language` calls its values `C, D: Colour`, `E, F: Option`, `G, H: Bits`, `J, K: Table` and `O, P: Lists`.
pub const THEORY: &str = "
    data Colour = Red | Black
    data Option = None | Some[Elem]
    data Bits = End | Bit[Bool, Bits]
    data Table = Entry[Table, Nat, Elem] | Empty
    data Lists = Done | More[List, Lists]
    function Append[List, List] -> List
      Append[<>, Y] := Y
      Append[a :: U, Y] := a :: Append[U, Y]
    function Drop[Nat, List] -> List
      Drop[0, X] := X
      Drop[n + 1, <>] := <>
      Drop[n + 1, a :: U] := Drop[n, U]
    function Only[Elem, List] -> List
      Only[a, <>] := <>
      Only[a, b :: U] := if a = b then b :: Only[a, U] else Only[a, U]
    function Last[Elem, List] -> Elem
      Last[a, <>] := a
      Last[a, b :: U] := Last[b, U]
    function First[List] -> Option
      First[<>] := None
      First[a :: U] := Some[a]
    function Half[Nat] -> Nat
      Half[0] := 0
      Half[1] := 0
      Half[n + 2] := Half[n] + 1
    function Max[Nat, Nat] -> Nat
      Max[m, n] := if m <= n then n else m
    function Value[Bits] -> Nat
      Value[End] := 0
      Value[Bit[false, B]] := Value[B] + Value[B]
      Value[Bit[true, B]] := Value[B] + Value[B] + 1
    function Count[Elem, Table] -> Nat
      Count[a, Empty] := 0
      Count[a, Entry[T, n, b]] := (if a = b then n else 0) + Count[a, T]
    function Flip[Colour] -> Colour
      Flip[Red] := Black
      Flip[Black] := Red
    function Concat[Lists] -> List
      Concat[Done] := <>
      Concat[More[X, S]] := Append[X, Concat[S]]
    predicate IsEven[Nat]
      IsEven[0] := true
      IsEven[n + 1] := not IsEven[n]
";

pub struct Composer<'a> {
    pub rng: Rng,
    pub theory: &'a Theory,
    pub variables: Vec<Expr>,
}

impl Composer<'_> {
    pub fn formula(&mut self, depth: usize) -> Expr {
        loop {
            if let Some(formula) = self.term(Sort::Bool, depth) {
                return formula;
            }
        }
    }

    fn each(&mut self, op: Op, sorts: &[Sort], depth: usize) -> Option<Expr> {
        let args = sorts.iter().map(|&sort| self.term(sort, depth)).collect::<Option<Vec<_>>>()?;
        Some(Expr::new(op, args))
    }

    /// That of some variable, so that what is said is likely to bear on the rest.
    fn sort(&mut self, fits: impl Fn(Sort) -> bool) -> Option<Sort> {
        self.rng.choice(self.variables.iter().map(|each| each.sort()).filter(|&sort| fits(sort)).collect_vec())
    }

    /// Nothing if the kind drawn needs a sort that no variable has.
    pub fn term(&mut self, sort: Sort, depth: usize) -> Option<Expr> {
        let (draw, less) = (self.rng.u8(..16), depth.saturating_sub(1));
        match (sort, draw) {
            (_, 0) if depth > 0 => self.each(Op::If, &[Sort::Bool, sort, sort], less),
            (Sort::Bool, 3..) if depth > 0 => self.claim(draw, less),
            (Sort::Bag, 1..=3) if depth > 0 => self.each(Op::Sum, &[sort, sort], less),
            (Sort::Bag, _) => {
                self.sort(|own| own.is_data() || own == Sort::Elem).and_then(|own| Some(self.term(own, less)?.bag()))
            }
            (_, 1..=5) if depth > 0 => {
                let symbol =
                    self.rng.choice(self.theory.symbols().iter().filter(|each| each.result == sort).collect_vec())?;
                self.each(symbol.head(), &symbol.parameters, less)
            }
            (Sort::Nat, 6 | 7) if depth > 0 => self.each(Op::Sum, &[sort, sort], less),
            (Sort::Nat, 8) => self.sort(Sort::is_data).and_then(|own| self.each(Op::Size, &[own], less)),
            (Sort::Nat, 9 | 10) => Some(Expr::number(self.rng.u32(..3))),
            (_, 6..=8) if !sort.constructors().is_empty() => {
                let constructor = *self.rng.choice(sort.constructors())?;
                let is_finite = depth > 0 || constructor.recursive_fields().next().is_none();
                self.each(Op::Construct(constructor), is_finite.then_some(constructor.fields())?, less)
            }
            _ => self.rng.choice(self.variables.iter().copied().filter(|each| each.sort() == sort).collect_vec()),
        }
    }

    fn claim(&mut self, draw: u8, depth: usize) -> Option<Expr> {
        let order = if self.rng.bool() { Op::Le } else { Op::Lt };
        match draw {
            3 => self.each(Op::Not, &[Sort::Bool], depth),
            4 | 5 => {
                let connective = self.rng.choice([Op::And, Op::Or, Op::Implies, Op::Iff])?;
                self.each(connective, &[Sort::Bool; 2], depth)
            }
            6 => {
                let bound = Expr::var(Name::new(&"x".repeat(depth + 1)), Sort::Elem, Role::Plain);
                self.variables.push(bound);
                let body = self.term(Sort::Bool, depth);
                self.variables.pop();
                Some(Expr::forall(bound, body?))
            }
            7 => self.sort(Sort::is_data).and_then(|whole| self.each(Op::In, &[Sort::Elem, whole], depth)),
            8 => {
                let sides = [self.sort(Sort::has_elements)?, self.sort(Sort::has_elements)?];
                self.each(order, &sides, depth)
            }
            9 => self.each(order, &[Sort::Nat; 2], depth),
            10 => self.each(Op::Eq, &[Sort::Bag; 2], depth),
            11 => self.each(Op::Eq, &[Sort::Nat; 2], depth),
            _ => self.sort(|sort| sort != Sort::Bool).and_then(|sort| self.each(Op::Eq, &[sort; 2], depth)),
        }
    }
}
