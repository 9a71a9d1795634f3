//! The folders of `src` depend one way, in the order of the table in the manual.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

#[test]
fn a_folder_uses_only_those_above_it() {
    let table =
        include_str!("../docs/architecture.md").split("\n## ").find(|part| part.starts_with("Folders")).unwrap();
    let folders: Vec<&str> = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    assert!(folders.len() > 1);
    for (place, folder) in folders.iter().enumerate() {
        for path in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)) {
            let code = fs::read_to_string(&path).unwrap();
            let used = folders[place + 1..].iter().find(|below| code.contains(&format!("crate::{below}")));
            assert_eq!(used, None, "in {path:?}");
        }
    }
}
