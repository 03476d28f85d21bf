//! How much memory the process can still take.

use std::path::{Path, PathBuf};

/// Gives the text of a file of the system.
type ReadFile<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// The names that one version of Linux's control groups uses.
struct Version {
    file_system: &'static str,
    /// In version 1, each controller has a tree of its own. Version 2 has one tree, with no name.
    controller: &'static str,
    limit_file: &'static str,
    /// The key in `memory.stat` of what is in use and, unlike cached files, cannot be given back.
    used_key: &'static str,
}

const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: "memory",
        limit_file: "memory.limit_in_bytes",
        used_key: "total_rss ",
    },
    Version { file_system: "cgroup2", controller: "", limit_file: "memory.max", used_key: "anon " },
];

/// The least of the machine's free bytes, the limit on the address space, and the room in the
/// process's control group and in each group above it, as far as the system tells.
pub(crate) fn available() -> Option<u64> {
    available_by(&|path| std::fs::read_to_string(path).ok())
}

fn available_by(read: ReadFile) -> Option<u64> {
    let free = number(read, "/proc/meminfo".as_ref(), "MemAvailable:").map(|kib| kib << 10);
    let address_space = number(read, "/proc/self/limits".as_ref(), "Max address space");
    let groups = VERSIONS.iter().filter_map(|version| version.least_room(read));
    groups.chain(free).chain(address_space).min()
}

/// The number after `key`, on the first line that starts with it. `max` and `unlimited` give none.
fn number(read: ReadFile, file: &Path, key: &str) -> Option<u64> {
    let text = read(file)?;
    let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
    rest.split_whitespace().next()?.parse().ok()
}

/// Where a part of a tree of groups shows in the file system.
struct Mount {
    /// The topmost group that shows. In a container, it need not be the tree's root.
    group: PathBuf,
    folder: PathBuf,
}

impl Version {
    /// Slurm and systemd put the limit on a group above the process's own.
    fn least_room(&self, read: ReadFile) -> Option<u64> {
        let own = self.own_group(&read("/proc/self/cgroup".as_ref())?)?;
        let mounts = read("/proc/self/mountinfo".as_ref())?;
        let mut mounts = mounts.lines().filter_map(|line| self.mount(line));
        let mount = mounts.find(|mount| own.starts_with(&mount.group))?;
        let groups = own.strip_prefix(&mount.group).ok()?.ancestors();
        groups.filter_map(|group| self.room(read, &mount.folder.join(group))).min()
    }

    fn room(&self, read: ReadFile, folder: &Path) -> Option<u64> {
        let limit = number(read, &folder.join(self.limit_file), "")?;
        let used = number(read, &folder.join("memory.stat"), self.used_key).unwrap_or(0);
        Some(limit.saturating_sub(used))
    }

    /// From lines of the form `ID:CONTROLLERS:GROUP`.
    fn own_group(&self, memberships: &str) -> Option<PathBuf> {
        memberships.lines().find_map(|line| {
            let (_, rest) = line.split_once(':')?;
            let (controllers, group) = rest.split_once(':')?;
            self.is_among(controllers).then(|| group.into())
        })
    }

    /// From a line of the form `ID PARENT DEVICE GROUP FOLDER … - FILE_SYSTEM SOURCE OPTIONS`.
    fn mount(&self, line: &str) -> Option<Mount> {
        let (place, kind) = line.split_once(" - ")?;
        let place: Vec<&str> = place.split(' ').collect();
        let kind: Vec<&str> = kind.split(' ').collect();
        let [_, _, _, group, folder, ..] = place[..] else { return None };
        let [file_system, _, options] = kind[..] else { return None };
        let has_controller = self.controller.is_empty() || self.is_among(options);
        (file_system == self.file_system && has_controller)
            .then(|| Mount { group: group.into(), folder: folder.into() })
    }

    fn is_among(&self, names: &str) -> bool {
        names.split(',').any(|name| name == self.controller)
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    const MACHINE: [(&str, &str); 2] = [
        ("/proc/meminfo", "MemTotal: 200 kB\nMemAvailable: 100 kB\n"),
        ("/proc/self/limits", "Max address space  unlimited  unlimited  bytes\n"),
    ];

    fn available(files: &[(&str, &str)]) -> Option<u64> {
        super::available_by(&|wanted| {
            let mut files = files.iter().chain(&MACHINE);
            files.find_map(|&(path, text)| (Path::new(path) == wanted).then(|| text.into()))
        })
    }

    #[test]
    fn with_no_group_the_machine_or_the_address_space_decides() {
        assert_eq!(available(&[]), Some(102_400));
        let limits = ("/proc/self/limits", "Max address space  7000  unlimited  bytes\n");
        assert_eq!(available(&[limits]), Some(7000));
    }

    #[test]
    fn the_tightest_group_above_the_process_decides() {
        let room = available(&[
            ("/proc/self/cgroup", "0::/slurm/job/step\n"),
            ("/proc/self/mountinfo", "9 1 0:9 / /cg rw shared:4 - cgroup2 cgroup2 rw\n"),
            ("/cg/slurm/job/step/memory.max", "max\n"),
            ("/cg/slurm/job/memory.max", "5000\n"),
            ("/cg/slurm/job/memory.stat", "anon_thp 7\nanon 1000\nfile 3000\n"),
            ("/cg/slurm/memory.max", "9000\n"),
            ("/cg/other/memory.max", "1\n"),
        ]);
        assert_eq!(room, Some(4000));
    }

    #[test]
    fn version_1_is_found_where_a_container_mounts_it() {
        let mounts = "8 1 0:8 /box /cg/cpu rw - cgroup cgroup rw,cpu\n\
                      9 1 0:9 /box /cg/memory rw - cgroup cgroup rw,memory\n";
        let room = available(&[
            ("/proc/self/cgroup", "5:cpu:/box\n4:memory:/box/task\n0::/\n"),
            ("/proc/self/mountinfo", mounts),
            ("/cg/memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("/cg/memory/task/memory.limit_in_bytes", "3000\n"),
            ("/cg/memory/task/memory.stat", "rss 1\ntotal_rss 500\n"),
        ]);
        assert_eq!(room, Some(2500));
    }
}
