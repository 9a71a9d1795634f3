fn main() -> std::process::ExitCode {
    sortilege::main()
}
