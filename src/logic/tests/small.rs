use std::ops::ControlFlow;

use itertools::Itertools;

use crate::logic::Sort::{Bool, Elem, List, Tree};
use crate::logic::Value;
use crate::logic::small::{orderings, rows};

#[test]
fn orderings_are_counted_by_the_fubini_numbers() {
    assert_eq!((0..6).map(|length| orderings(length).unique().count()).collect_vec(), [1, 1, 3, 13, 75, 541]);
    assert_eq!(orderings(2).collect_vec(), [[0, 0], [0, 1], [1, 0]]);
}

#[test]
fn rows_are_every_shape_once_with_the_elements_in_order() {
    for (sorts, counts) in [
        (&[][..], [1, 0, 0, 0, 0]),
        (&[Elem], [0, 1, 0, 0, 0]),
        (&[Bool], [2, 0, 0, 0, 0]),
        (&[List], [1, 1, 1, 1, 1]),
        (&[Tree], [1, 1, 2, 5, 14]),
        (&[List, Elem, List], [0, 1, 2, 3, 4]),
        (&[Tree, Bool, List], [2, 4, 8, 18, 46]),
    ] {
        for (size, count) in counts.into_iter().enumerate() {
            let (elements, mut found) = ((0..size as i64).collect_vec(), Vec::new());
            let _ = rows(sorts, &elements, 0, &mut |row| {
                assert_eq!(row.iter().map(Value::sort).collect_vec(), sorts);
                assert_eq!(row.iter().flat_map(Value::elements).collect_vec(), elements);
                assert!(!found.contains(&row.to_vec()));
                found.push(row.to_vec());
                ControlFlow::Continue(())
            });
            assert_eq!(found.len(), count, "{sorts:?} with {size} elements");
        }
    }
}

#[test]
fn a_visitor_can_stop_the_enumeration() {
    let mut visits = 0;
    let flow = rows(&[Tree, Tree], &[0, 1, 2], 0, &mut |_| {
        visits += 1;
        ControlFlow::Break(())
    });
    assert_eq!((flow, visits), (ControlFlow::Break(()), 1));
}
