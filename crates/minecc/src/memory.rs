//! How much memory the process can still take.

use std::fs::read_to_string;

/// The free bytes of the machine or of the process's control group, where the system tells.
pub(crate) fn available() -> Option<u64> {
    let field = |file: &str, key: &str| {
        let text = read_to_string(file).ok()?;
        let line = text.lines().find_map(|line| line.strip_prefix(key))?;
        line.split_whitespace().next()?.parse::<u64>().ok()
    };
    let limits = [
        field("/proc/meminfo", "MemAvailable:").map(|kibibytes| kibibytes << 10),
        field("/proc/self/limits", "Max address space"),
        field("/sys/fs/cgroup/memory.max", ""),
        field("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
    ];
    limits.into_iter().flatten().min()
}
