//! The table of commands that are typed after `:`.

use itertools::Itertools;

use crate::export::Target;
use crate::logic::Name;
use crate::search::{Tactic, Verb};
use crate::tui::examples::{EXAMPLES, Example};
use crate::tui::state::{Dialog, Navigator, typed_path};

pub struct Command {
    pub name: &'static str,
    pub argument: &'static str,
    pub help: &'static str,
    /// Gets the argument, and whether the name had a `!` after it.
    run: fn(&mut Navigator, &str, bool) -> Result<(), String>,
    /// What the argument may be, given its start.
    choices: fn(&Navigator, &str) -> Vec<String>,
}

macro_rules! commands {
    ($($name:literal $argument:literal, $help:literal, $choices:expr, $run:expr;)*) => {
        pub const COMMANDS: &[Command] =
            &[$(Command { name: $name, argument: $argument, help: $help, run: $run, choices: $choices }),*];
    };
}

commands! {
    "w" "[FILE]", "save the proof state; with ! it overwrites", paths, |nav, file, force| nav.save(file, force, false);
    "wq" "[FILE]", "save and quit", paths, |nav, file, force| nav.save_and_quit(file, force);
    "e" "[FILE]", "open a spec or a saved state, or read this one again", paths, |nav, file, force| nav.open_path(file, force);
    "q" "", "quit; with ! it does not ask", nothing, |nav, _, force| nav.quit(force);
    "run" "CALL", "run a call, or the algorithm on bare arguments", nothing, |nav, call, _| nav.run_text(call);
    "random" "[SIZE]", "run the algorithm on random input", nothing, |nav, size, _| nav.run_random(size);
    "take" "V* := TERM", "give metavariables their witnesses", |nav, _| names(nav, Verb::Take), |nav, text, _| nav.type_step(Verb::Take, text);
    "cases" "TERM", "split the goal by constructors, by patterns or by a guard", |nav, _| names(nav, Verb::Cases), |nav, text, _| nav.type_step(Verb::Cases, text);
    "use" "NAME[ARGUMENTS]", "assume a spec or a lemma, or this one by induction; the name may do", |nav, _| names(nav, Verb::Use), |nav, text, _| nav.type_step(Verb::Use, text);
    "have" "FORMULA", "add a fact that follows", |nav, _| names(nav, Verb::Have), |nav, text, _| nav.type_step(Verb::Have, text);
    "pose" "STATEMENT", "state an auxiliary spec or lemma", words, |nav, text, _| nav.pose(text);
    "by" "", "write the algorithm on show, or your steps, into the spec file", nothing, |nav, _, _| nav.offer_plan();
    "review" "", "review the spec and the algorithm on show", nothing, |nav, _, _| nav.review();
    "export" "FORMAT [FILE]", "export to a file, or else to the clipboard", targets, export;
    "spec" "NAME", "show a spec of this file, or a lemma", specs, spec;
    "example" "NAME", "open a bundled example", examples, example;
    "restart" "", "prove the spec afresh, with the rules that are on", nothing, |nav, _, force| nav.restart(force);
    "enable" "RULE...", "switch rules on", tactics, |nav, rules, _| switch(nav, rules, true);
    "disable" "RULE...", "switch rules off", tactics, |nav, rules, _| switch(nav, rules, false);
    "timeout" "SECONDS", "limit the time for each spec", nothing, |nav, seconds, _| nav.set_timeout(seconds);
    "nodes" "COUNT", "limit the nodes for each spec", nothing, |nav, nodes, _| nav.set_max_nodes(nodes);
    "theme" "NAME", "switch the theme", themes, theme;
    "help" "", "list the keys and commands", nothing, help;
}

const LONG_NAMES: [(&str, &str); 6] =
    [("write", "w"), ("save", "w"), ("edit", "e"), ("open", "e"), ("quit", "q"), ("x", "wq")];

fn split(line: &str) -> (&str, &str) {
    line.split_once(char::is_whitespace).map_or((line, ""), |(first, rest)| (first, rest.trim_start()))
}

fn find(word: &str) -> Option<&'static Command> {
    let name = word.trim_end_matches('!');
    let name = LONG_NAMES.iter().find(|pair| pair.0 == name).map_or(name, |pair| pair.1);
    COMMANDS.iter().find(|command| command.name == name)
}

/// The command for a kind of step, or else `:pose`.
pub fn step_command(verb: Option<Verb>) -> &'static Command {
    find(verb.map_or("pose", Verb::key)).expect("each step has a command")
}

pub fn execute(navigator: &mut Navigator, line: &str) -> Result<(), String> {
    // The line may have been copied with its colon.
    let (word, argument) = split(line.trim_start_matches([':', ' ']));
    match find(word) {
        _ if word.is_empty() => Ok(()),
        None => Err(format!("There is no command :{word}; :help lists them.")),
        Some(command) if argument.is_empty() && command.argument.starts_with(char::is_alphabetic) => {
            Err(format!("Write :{} {}", command.name, command.argument))
        }
        Some(command) => (command.run)(navigator, argument, word.ends_with('!')),
    }
}

/// Extends a line as far as all its completions agree, and lists them if there are several.
pub fn complete(navigator: &mut Navigator, line: &str) -> String {
    let (word, argument) = split(line);
    let (start, choices) = match find(word).filter(|_| word.len() < line.len()) {
        // In a formula, only the last name is completed.
        Some(command) if command.name == "pose" || Verb::from_key(command.name).is_some() => {
            let before = argument.trim_end_matches(|c: char| c.is_alphanumeric() || "_'".contains(c));
            (&argument[before.len()..], (command.choices)(navigator, argument))
        }
        Some(command) => (argument, (command.choices)(navigator, argument)),
        None => (line, COMMANDS.iter().map(|command| format!("{} ", command.name)).collect()),
    };
    let choices = choices.into_iter().filter(|choice| choice.starts_with(start)).collect_vec();
    if choices.len() > 1 {
        navigator.suggest(choices.iter().map(|choice| choice.trim()).join("  "));
    }
    let shared = |a: String, b: String| a.chars().zip(b.chars()).take_while(|(x, y)| x == y).map(|(x, _)| x).collect();
    [&line[..line.len() - start.len()], &choices.into_iter().reduce(shared).unwrap_or_else(|| start.to_owned())]
        .concat()
}

fn nothing(_: &Navigator, _: &str) -> Vec<String> {
    Vec::new()
}

fn paths(_: &Navigator, start: &str) -> Vec<String> {
    let folder = &start[..start.rfind('/').map_or(0, |slash| slash + 1)];
    let entries = std::fs::read_dir(typed_path(if folder.is_empty() { "." } else { folder }));
    let name = |entry: std::fs::DirEntry| {
        Some(format!("{folder}{}{}", entry.file_name().to_str()?, if entry.path().is_dir() { "/" } else { "" }))
    };
    entries.into_iter().flatten().flatten().filter_map(name).sorted().collect()
}

fn targets(_: &Navigator, _: &str) -> Vec<String> {
    Target::all().map(|target| format!("{} ", target.key())).collect()
}

fn specs(navigator: &Navigator, _: &str) -> Vec<String> {
    navigator.workspace().lemmas().iter().map(|lemma| lemma.spec.name.to_string()).collect()
}

fn names(navigator: &Navigator, verb: Verb) -> Vec<String> {
    navigator.workspace().names_at(navigator.goal_for_typing(), verb)
}

fn words(navigator: &Navigator, _: &str) -> Vec<String> {
    let (file, above) = (navigator.workspace().file(), navigator.workspace()[navigator.reading.lemma()].knows);
    let functions = file.specs[..above].iter().flat_map(|spec| &spec.functions).map(|name| format!("{name}["));
    let sorts = file.signatures_above(0).sorts().map(|sort| sort.to_string()).collect_vec();
    let keywords = ["spec ", "lemma ", "requires ", "ensures "].map(str::to_owned);
    keywords.into_iter().chain(sorts).chain(file.words()).chain(functions).collect()
}

fn examples(_: &Navigator, _: &str) -> Vec<String> {
    EXAMPLES.iter().map(|example| example.name.to_owned()).collect()
}

fn tactics(_: &Navigator, _: &str) -> Vec<String> {
    Tactic::all().map(|tactic| tactic.key().to_owned()).collect()
}

fn themes(navigator: &Navigator, _: &str) -> Vec<String> {
    navigator.preferences.themes.iter().map(|theme| theme.name.clone()).collect()
}

fn export(navigator: &mut Navigator, argument: &str, force: bool) -> Result<(), String> {
    let (format, file) = split(argument);
    let target = Target::all().find(|target| target.key().eq_ignore_ascii_case(format));
    let known = || Target::all().map(Target::key).join(", ");
    navigator.export(
        target.ok_or_else(|| format!("There is no format `{format}`; there are {}.", known()))?,
        file,
        force,
    )
}

fn spec(navigator: &mut Navigator, name: &str, _: bool) -> Result<(), String> {
    match navigator.workspace().lemma_named(Name::new(name)) {
        Some(spec) if navigator.workspace().is_stated(spec) => navigator.open_spec(spec),
        Some(lemma) => navigator.open_lemma(lemma),
        None => return Err(format!("There is no spec or lemma `{name}`.")),
    }
    Ok(())
}

fn example(navigator: &mut Navigator, name: &str, force: bool) -> Result<(), String> {
    let example = Example::named(name).ok_or_else(|| format!("There is no example `{name}`; tab lists them."))?;
    navigator.open_example(example, force)
}

fn switch(navigator: &mut Navigator, rules: &str, on: bool) -> Result<(), String> {
    let keys = rules.split([' ', ',']).filter(|key| !key.is_empty() && !Tactic::RETIRED.contains(key));
    let known = |key| Tactic::from_key(key).ok_or_else(|| format!("There is no rule `{key}`; tab lists them."));
    let tactics: Vec<Tactic> = keys.map(known).try_collect()?;
    tactics.into_iter().for_each(|tactic| navigator.switch_tactic(tactic, on));
    Ok(())
}

fn theme(navigator: &mut Navigator, name: &str, _: bool) -> Result<(), String> {
    navigator.preferences.choose_theme(name)?;
    navigator.set_theme(navigator.preferences.theme);
    Ok(())
}

fn help(navigator: &mut Navigator, _: &str, _: bool) -> Result<(), String> {
    navigator.show(Dialog::Help);
    Ok(())
}
