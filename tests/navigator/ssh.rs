//! The binary behind a real sshd, which the test starts on loopback with keys of its own.

use std::fs;
use std::net::TcpListener;
use std::path::Path;
use std::process::{Child, Command};

use rustix::process::{Pid, Signal, kill_process};
use tempfile::tempdir;

use crate::terminal::{BINARY, Terminal, command, eventually, recoveries};

struct Server {
    process: Child,
    port: u16,
}

impl Server {
    fn start(home: &Path) -> Self {
        for key in ["host", "user"] {
            let made =
                Command::new("ssh-keygen").args(["-q", "-t", "ed25519", "-N", "", "-f"]).arg(home.join(key)).status();
            assert!(made.expect("ssh-keygen is installed").success());
        }
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let folder = home.display();
        let settings = format!(
            "ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host\nAuthorizedKeysFile {folder}/user.pub\nPidFile none\n\
             AuthenticationMethods publickey\nStrictModes no\nUsePAM yes\nPermitUserRC no\n"
        );
        fs::write(home.join("sshd_config"), settings).unwrap();
        fs::write(
            home.join("known_hosts"),
            format!("[127.0.0.1]:{port} {}", fs::read_to_string(home.join("host.pub")).unwrap()),
        )
        .unwrap();
        if rustix::process::geteuid().is_root() {
            // As root, sshd needs the folder that its service would have made.
            fs::create_dir_all("/run/sshd").unwrap();
        }
        let mut sshd = Command::new("/usr/sbin/sshd");
        sshd.arg("-D").arg("-f").arg(home.join("sshd_config")).arg("-E").arg(home.join("log"));
        let mut server = Self { process: sshd.spawn().expect("openssh-server is installed"), port };
        eventually("sshd to listen", || {
            let log = fs::read_to_string(home.join("log")).unwrap_or_default();
            assert!(server.process.try_wait().unwrap().is_none(), "sshd ended: {log}");
            log.contains("Server listening").then_some(())
        });
        server
    }

    fn navigator(&self, home: &Path) -> Terminal {
        let mut ssh = command("ssh", home);
        ssh.args(["-tt", "-F", "none", "-i", "user", "-p", &self.port.to_string()]);
        ssh.args(["-oUserKnownHostsFile=known_hosts", "-oIdentitiesOnly=yes", "-oBatchMode=yes", "127.0.0.1"]);
        let home = home.display();
        ssh.arg(format!("echo $$ > '{home}/pid'; exec env -i HOME='{home}' TERM=xterm LANG=C.UTF-8 '{BINARY}'"));
        Terminal::start(ssh, (80, 24))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs openssh-server"]
fn a_cut_connection_loses_nothing_and_leaves_no_process() {
    let home = tempdir().unwrap();
    let server = Server::start(home.path());
    let mut terminal = server.navigator(home.path());
    terminal.shows("Insert[a, Sort[U]]").send("r3 1 2\r").shows("= ⟨1, 2, 3⟩").send("cover ssh\r").shows("¶");
    kill_process(Pid::from_raw(terminal.child.process_id().unwrap() as i32).unwrap(), Signal::KILL).unwrap();

    // A process that has ended has no command line, even before it is reaped.
    let process = format!("/proc/{}/cmdline", fs::read_to_string(home.path().join("pid")).unwrap().trim());
    eventually("the navigator to end", || fs::read(&process).unwrap_or_default().is_empty().then_some(()));
    assert_eq!(recoveries(home.path()).len(), 1);

    let mut terminal = server.navigator(home.path());
    terminal.shows("Resume?").send("y").shows("Note: over ssh").send("r\x1b[A\r").shows("= ⟨1, 2, 3⟩");
    assert_eq!(terminal.send(":q!\r").ends(), 0);
}
