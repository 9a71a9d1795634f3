//! Certificates, as Coq checks them.

use std::sync::Arc;

use super::{SORT, export, subjects, theorems, tool, write};
use crate::kernel::Theorem;

const CLOSED: &str = "Closed under the global context\n";

#[test]
#[ignore = "needs coq"]
fn coq_accepts_every_certificate_without_assumptions() {
    let (folder, subjects) = (tempfile::tempdir().unwrap(), subjects());
    let check = |(index, theorem): (usize, &Arc<Theorem>)| {
        let name = format!("C{index}.v");
        write(folder.path(), &name, &export("coq", theorem));
        assert_eq!(tool(folder.path(), "coqc", &[&name]), Ok(CLOSED.to_owned()), "{}", theorem.spec().name);
    };
    std::thread::scope(|scope| {
        scope.spawn(|| subjects.iter().enumerate().step_by(2).for_each(check));
        subjects.iter().enumerate().skip(1).step_by(2).for_each(check);
    });
}

#[test]
#[ignore = "needs coq"]
fn coq_runs_a_certificate_and_rejects_one_with_a_spoilt_function() {
    let folder = tempfile::tempdir().unwrap();
    let certificate = export("coq", &theorems(SORT, false)[0]);
    write(folder.path(), "Run.v", &format!("{certificate}Compute Sort [3; 1; 2].\n"));
    assert!(tool(folder.path(), "coqc", &["Run.v"]).unwrap().contains("= [1; 2; 3]"));
    for (right, wrong) in [("then (a :: b :: U)", "then (b :: a :: U)"), ("else b :: Insert a U", "else Insert a U")] {
        assert!(certificate.contains(right));
        write(folder.path(), "Spoilt.v", &certificate.replace(right, wrong));
        assert!(tool(folder.path(), "coqc", &["Spoilt.v"]).unwrap_err().contains("Error"));
    }
}
