//! A panic cannot be had from outside, so this test runs itself in a pseudo-terminal and causes one.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::Driver;
use crate::store::Recovery;
use crate::tui::host;
use crate::tui::state::Effect;

const FOLDER: &str = "SORTILEGE_TEST_RECOVERY";

#[test]
fn a_panic_in_a_worker_saves_the_work_and_restores_the_terminal() {
    if let Some(folder) = std::env::var_os(FOLDER) {
        let mut driver = Driver::sorted();
        driver.press("j *").navigator.effects.push(Effect::Spawn(Box::new(|| panic!("on purpose"))));
        driver.navigator.recovery = Some(Recovery::in_folder(folder.as_ref()));
        return host::run(driver.navigator).unwrap();
    }
    let (folder, terminal) = (tempfile::tempdir().unwrap(), native_pty_system().openpty(PtySize::default()).unwrap());
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.arg("a_panic_in_a_worker");
    command.env(FOLDER, folder.path());
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut output = Vec::new();
    terminal.master.try_clone_reader().unwrap().read_to_end(&mut output).unwrap();

    assert_eq!(child.wait().unwrap().exit_code(), 101);
    let output = String::from_utf8_lossy(&output);
    let (_, afterwards) = output.split_once("\x1b[?1049l").expect("the alternate screen is left");
    assert!(afterwards.contains("on purpose.\r\nYour work is in"), "{afterwards}");
    Driver::open(Recovery::in_folder(folder.path()).left_behind()[0].path()).at("★");
}
