//! A form of a conjecture that ignores names, and the order of variables and of conjuncts.

use itertools::Itertools;

use crate::kernel::Definitions;
use crate::logic::{Bound, Expr, Name, Role, Sort, Spec};

/// More arrangements than this are not tried, so some equal conjectures are then told apart.
const MAX_ARRANGEMENTS: usize = 48;
/// Each arrangement is a copy of the whole statement, so one that has this many variables gets just one.
const MANY_VARIABLES: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Form {
    pub signature: (Vec<Sort>, Vec<Sort>),
    pub ensures: Vec<Expr>,
    pub requires: Vec<Expr>,
    pub cost: Option<Bound>,
}

/// A form, with the spec's own position for each of the form's inputs and outputs.
#[derive(Clone, Debug)]
pub struct Arrangement {
    pub form: Form,
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
}

/// The least of a spec's forms.
pub fn canonical(definitions: &Definitions, spec: &Spec) -> Arrangement {
    let least = arrangements(definitions, spec).min_by(|a, b| a.form.cmp(&b.form));
    least.unwrap_or_else(|| unreachable!("the variables have at least one order"))
}

/// A form for each way to number the variables, sort by sort.
pub fn arrangements<'a>(definitions: &'a Definitions, spec: &'a Spec) -> impl Iterator<Item = Arrangement> + 'a {
    let most = if spec.inputs.len() + spec.outputs.len() < MANY_VARIABLES { MAX_ARRANGEMENTS } else { 1 };
    let orders = orders(&spec.inputs, most).into_iter().cartesian_product(orders(&spec.outputs, most));
    orders.take(most).map(move |(inputs, outputs)| {
        let variables = inputs.iter().map(|&i| spec.inputs[i]).chain(outputs.iter().map(|&i| spec.outputs[i]));
        let number =
            |(index, old): (usize, Expr)| (old, Expr::var(Name::new(&format!("%{index}")), old.sort(), Role::Plain));
        let pairs = variables.enumerate().map(number).collect_vec();
        let conjuncts = |formula: Expr| {
            definitions.normalize(formula.substitute(&pairs)).conjuncts().into_iter().sorted().collect()
        };
        let sorts = |part: &[(Expr, Expr)]| part.iter().map(|(old, _)| old.sort()).collect();
        let signature = (sorts(&pairs[..inputs.len()]), sorts(&pairs[inputs.len()..]));
        Arrangement {
            form: Form {
                signature,
                ensures: conjuncts(spec.ensures),
                requires: conjuncts(spec.requires),
                cost: spec.cost,
            },
            inputs,
            outputs,
        }
    })
}

fn orders(variables: &[Expr], most: usize) -> Vec<Vec<usize>> {
    let sorts = variables.iter().map(|variable| variable.sort()).sorted().dedup();
    let by_sort = sorts.map(|sort| variables.iter().positions(|variable| variable.sort() == sort).collect_vec());
    let shuffles = by_sort.map(|group| group.clone().into_iter().permutations(group.len()));
    shuffles.multi_cartesian_product().take(most).map(|groups| groups.concat()).collect()
}
