//! Free variables, and replacing parts of an expression.

use smallvec::SmallVec;

use super::{Expr, Name, Op, Role, Sort};
use crate::deadline::checkpoint;

impl Expr {
    /// The free variables, in order of first occurrence.
    pub fn variables(self) -> Vec<Expr> {
        fn collect(expr: Expr, bound: &mut Vec<Expr>, found: &mut Vec<Expr>) {
            checkpoint();
            match expr.op() {
                Op::Var(..) if found.iter().chain(&*bound).all(|&seen| seen != expr) => found.push(expr),
                Op::Forall => {
                    bound.push(expr.arg(0));
                    collect(expr.arg(1), bound, found);
                    bound.pop();
                }
                _ => expr.args().iter().for_each(|&arg| collect(arg, bound, found)),
            }
        }
        let mut found = Vec::with_capacity(8);
        collect(self, &mut Vec::new(), &mut found);
        found
    }

    /// The same head on new arguments. A sum of numbers is tidied, so that `n + 1` at `m + 1` is `m + 2`.
    pub fn map_args(self, mut change: impl FnMut(Expr) -> Expr) -> Expr {
        checkpoint();
        let (mut args, mut is_same) = (SmallVec::<[Expr; 8]>::new(), true);
        for &old in self.args() {
            let new = change(old);
            is_same &= new == old;
            args.push(new);
        }
        match self.op() {
            _ if is_same => self,
            Op::Sum if args.iter().all(|arg| arg.sort() == Sort::Nat) => Self::total(args),
            op => Self::of(op, &args),
        }
    }

    /// The same, unless a change fails.
    pub fn try_map_args<E>(self, change: impl FnMut(Expr) -> Result<Expr, E>) -> Result<Expr, E> {
        let mut args = self.args().iter().copied().map(change).collect::<Result<SmallVec<[Expr; 8]>, E>>()?.into_iter();
        Ok(self.map_args(|old| args.next().unwrap_or(old)))
    }

    /// Has `change` replace each part, innermost first.
    pub fn rewritten(self, change: &mut impl FnMut(Expr) -> Expr) -> Expr {
        let inner = self.map_args(|arg| arg.rewritten(change));
        change(inner)
    }

    /// The same arguments under another head.
    pub fn with_head(self, head: Op) -> Expr {
        Self::of(head, self.args())
    }

    /// Replaces all at once the free occurrences of each pair's left side by its right side.
    /// A bound variable is renamed where it would capture one of theirs.
    pub fn substitute(self, pairs: &[(Expr, Expr)]) -> Expr {
        if let Some(&(_, new)) = pairs.iter().find(|(old, _)| *old == self) {
            return new;
        }
        if !pairs.iter().any(|&(old, _)| self.may_contain(old)) {
            return self;
        }
        if self.op() == Op::Forall {
            let (bound, body) = (self.arg(0), self.arg(1));
            let clashes = |x: Expr| pairs.iter().any(|(old, new)| old.contains(x) || new.contains(x));
            if clashes(bound) {
                let mut fresh = bound;
                while clashes(fresh) || body.contains(fresh) {
                    fresh = fresh.primed();
                }
                return Self::forall(fresh, body.substitute(&[(bound, fresh)]).substitute(pairs));
            }
        }
        self.map_args(|arg| arg.substitute(pairs))
    }

    fn primed(self) -> Expr {
        match self.op() {
            Op::Var(name, sort, role) => Self::var(Name::new(&format!("{name}'")), sort, role),
            _ => self,
        }
    }

    /// Gives every variable of one role another role.
    pub fn recast(self, from: Role, to: Role) -> Expr {
        match self.op() {
            _ if !self.has_role(from) => self,
            Op::Var(name, sort, _) => Self::var(name, sort, to),
            _ => self.map_args(|arg| arg.recast(from, to)),
        }
    }
}
