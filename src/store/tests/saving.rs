//! Saving never destroys.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::sync::Barrier;

use tempfile::tempdir;

use super::{SORT, V1, fresh, load, settings};
use crate::store::{Details, Document, Edition, Overwrite, Recovery, open};

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[track_caller]
fn is_refused(document: &mut Document, path: &Path, overwrite: Overwrite, reason: &str) {
    let before = fs::read(path).ok();
    let error = document.save(path, overwrite).unwrap_err().to_string();
    assert!(error.contains(reason), "{error}");
    assert_eq!(fs::read(path).ok(), before);
}

#[test]
fn links_are_followed_and_permissions_kept() {
    let folder = tempdir().unwrap();
    let (link, real) = (folder.path().join("link.ron"), folder.path().join("real.ron"));
    symlink("real.ron", &link).unwrap();
    let mut document = fresh(SORT);
    document.save(&link, Overwrite::Nothing).unwrap();
    fs::set_permissions(&real, Permissions::from_mode(0o640)).unwrap();
    document.marks.history.push("Sort[<1>]".to_owned());
    document.save(&link, Overwrite::Nothing).unwrap();
    assert!(link.is_symlink() && read(&real).contains("Sort[<1>]"));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}

#[test]
fn another_file_or_a_changed_one_is_replaced_only_with_consent() {
    let folder = tempdir().unwrap();
    let (path, mut document) = (folder.path().join("f.ron"), fresh(SORT));
    fs::write(&path, "a shopping list").unwrap();
    is_refused(&mut document, &path, Overwrite::Nothing, "another file");
    is_refused(&mut document, &path, Overwrite::SearchResult, "another file");
    document.save(&path, Overwrite::Anything).unwrap();
    fresh(SORT).save(&path, Overwrite::SearchResult).unwrap();

    let mut other = open(&path, settings()).unwrap();
    other.marks.history.push("Sort[<1>]".to_owned());
    other.save(&path, Overwrite::Nothing).unwrap();
    is_refused(&mut document, &path, Overwrite::Nothing, "has changed");
    is_refused(&mut fresh(SORT), &path, Overwrite::SearchResult, "another file");
}

#[test]
fn a_spec_is_never_replaced() {
    let folder = tempdir().unwrap();
    let [own, other, link] = ["sort.txt", "OTHER.SPEC", "link.ron"].map(|name| folder.path().join(name));
    [&own, &other].iter().for_each(|path| fs::write(path, SORT).unwrap());
    symlink(&other, &link).unwrap();
    let mut document = open(&own, settings()).unwrap();
    [own, other, link].iter().for_each(|path| is_refused(&mut document, path, Overwrite::Anything, "spec file"));
}

#[test]
fn a_place_that_cannot_be_written_leaves_the_old_file_and_the_work() {
    let folder = tempdir().unwrap();
    let (path, mut document) = (folder.path().join("f.ron"), load(V1).unwrap());
    is_refused(&mut document, folder.path(), Overwrite::Anything, "is a folder");
    is_refused(&mut document, &folder.path().join("no/f.ron"), Overwrite::Anything, "folder does not exist");
    fs::write(&path, "old").unwrap();
    // No permission of a folder holds for root.
    if !rustix::process::geteuid().is_root() {
        fs::set_permissions(&folder, Permissions::from_mode(0o555)).unwrap();
        is_refused(&mut document, &path, Overwrite::Anything, "denied");
        fs::set_permissions(&folder, Permissions::from_mode(0o755)).unwrap();
    }
    fs::set_permissions(&path, Permissions::from_mode(0o444)).unwrap();
    is_refused(&mut document, &path, Overwrite::Anything, "read-only");
    document.save(&folder.path().join("g.ron"), Overwrite::Nothing).unwrap();
    assert_eq!(open(&folder.path().join("g.ron"), settings()).unwrap().marks, document.marks);
}

#[test]
fn a_state_outlives_its_spec_file_and_notices_a_change() {
    let folder = tempdir().unwrap();
    let (spec, state) = (folder.path().join("f.spec"), folder.path().join("f.ron"));
    fs::write(&spec, SORT).unwrap();
    open(&spec, settings()).unwrap().save(&state, Overwrite::Nothing).unwrap();
    let has_changed = || open(&state, settings()).unwrap().spec_has_changed();
    fs::write(&spec, SORT.replace('\n', "\r\n")).unwrap();
    assert!(!has_changed());
    fs::write(&spec, SORT.replace("and", "or")).unwrap();
    assert!(has_changed());
    fs::remove_file(&spec).unwrap();
    assert!(!has_changed());
}

#[test]
fn two_instances_have_separate_recovery_files() {
    let folder = tempdir().unwrap();
    let [first, second, third] = [(); 3].map(|()| Recovery::in_folder(folder.path()));
    first.save(&load(V1).unwrap()).unwrap();
    second.save(&fresh(SORT)).unwrap();
    second.discard();
    let [left] = &third.left_behind()[..] else { panic!("one file is left") };
    let (document, rescue) = left.open(settings()).unwrap();
    assert_eq!((left.path(), document.state_path()), (first.path(), None));
    assert_eq!(document.marks, load(V1).unwrap().marks);
    rescue.claim.unwrap().settle();
    assert!(third.left_behind().is_empty());
}

#[test]
fn a_recovery_that_is_cut_off_between_its_files_has_details_that_fit_its_state() {
    let folder = tempdir().unwrap();
    let recovery = Recovery::in_folder(folder.path());
    let keep = |text: &str| {
        let mut document = fresh(SORT);
        document.marks.history.push(text.to_owned());
        let details = Details { typed: Some(text.to_owned()), ..Details::default() };
        recovery.keep(&document.snapshot(), details, Edition::fresh()).unwrap();
    };
    let kept = || {
        let (document, rescue) = recovery.kept().unwrap().open(settings()).unwrap();
        [document.marks.history[0].clone(), rescue.typed.unwrap()]
    };
    let details = recovery.write_draft("").unwrap().with_file_name("details.ron");
    keep("old");
    let (old_state, old_details) = (read(recovery.path()), read(&details));
    keep("new");
    fs::rename(&details, details.with_file_name("next-details.ron")).and(fs::write(&details, old_details)).unwrap();
    assert_eq!(kept(), ["new", "new"]);
    fs::write(recovery.path(), old_state).unwrap();
    assert_eq!(kept(), ["old", "old"]);

    fs::write(&details, "damaged").unwrap();
    assert!(recovery.kept().unwrap().open(settings()).unwrap().1.claim.is_none());
}

#[test]
fn of_savers_that_race_for_one_file_exactly_one_succeeds() {
    let folder = tempdir().unwrap();
    for (round, is_new) in [true, false].into_iter().cycle().take(10).enumerate() {
        let (path, start) = (folder.path().join(format!("{round}.ron")), Barrier::new(4));
        if !is_new {
            fresh(SORT).save(&path, Overwrite::Nothing).unwrap();
        }
        let save = |name: &'static str| {
            let mut document = if is_new { fresh(SORT) } else { open(&path, settings()).unwrap() };
            document.marks.history.push(name.to_owned());
            start.wait();
            let outcome = document.save(&path, Overwrite::Nothing);
            outcome.inspect_err(|error| assert!(error.needs_consent(), "{error}")).ok().map(|()| name)
        };
        let saved: Vec<_> = std::thread::scope(|scope| {
            let savers = ["a", "b", "c", "d"].map(|name| scope.spawn(move || save(name)));
            savers.into_iter().filter_map(|saver| saver.join().unwrap()).collect()
        });
        assert_eq!(open(&path, settings()).unwrap().marks.history, saved);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 10);
}

#[test]
fn recovered_work_is_private() {
    let home = tempdir().unwrap();
    let recovery = Recovery::in_folder(&home.path().join("state/sortilege"));
    recovery.save(&fresh(SORT)).unwrap();
    let modes = recovery.path().ancestors().take(3).map(|path| path.metadata().unwrap().permissions().mode() & 0o777);
    assert_eq!(modes.collect::<Vec<_>>(), [0o600, 0o700, 0o700]);
}

#[test]
fn a_destination_that_passes_its_check_can_be_written() {
    let (folder, mut document) = (tempdir().unwrap(), fresh(SORT));
    let named = |length: usize| folder.path().join("n".repeat(length));
    for length in [250, 255] {
        document.check_destination(&named(length), Overwrite::Nothing).unwrap();
        document.save(&named(length), Overwrite::Nothing).unwrap();
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
    // Not even root can make a file in /proc.
    for path in [named(256), "/proc/f.ron".into()] {
        assert!(document.check_destination(&path, Overwrite::Anything).is_err(), "{path:?}");
    }
}
