//! How much more memory the operating system will let this process have.

/// The bytes that are taken to be free where the system does not say.
const WHEN_UNKNOWN: u64 = 2 << 30;

pub fn free_memory() -> usize {
    usize::try_from(platform::free_memory().unwrap_or(WHEN_UNKNOWN)).unwrap_or(usize::MAX)
}

/// The address space that is left, if `ulimit -v` limits it.
pub fn free_address_space() -> Option<usize> {
    platform::free_address_space().map(|bytes| usize::try_from(bytes).unwrap_or(usize::MAX))
}

#[cfg(not(target_os = "linux"))]
mod platform {
    pub fn free_memory() -> Option<u64> {
        let mut system = sysinfo::System::new();
        system.refresh_memory();
        // On macOS, `sysinfo` counts the pages that programs are using as available. So the memory
        // that is not in use bounds the answer. On Windows the two numbers are equal.
        let unused = system.total_memory().saturating_sub(system.used_memory());
        Some(system.available_memory().min(unused)).filter(|_| system.total_memory() > 0)
    }

    pub fn free_address_space() -> Option<u64> {
        None
    }
}

/// On Linux the kernel's files are read directly. The `sysinfo` crate knows neither the data size of a
/// process nor the memory that is used by the ancestors of a cgroup.
#[cfg(target_os = "linux")]
mod platform {
    use rlimit::Resource;
    use std::path::{Path, PathBuf};

    /// Reads a file of the kernel's; empty if there is none.
    type Read<'a> = &'a dyn Fn(&Path) -> String;

    /// A file may not be UTF-8: the kernel cuts a process's name at 15 bytes, even inside a character.
    fn read_lossily(path: &Path) -> String {
        String::from_utf8_lossy(&std::fs::read(path).unwrap_or_default()).into_owned()
    }

    fn ulimit(resource: Resource) -> u64 {
        resource.get_soft().unwrap_or(u64::MAX)
    }

    pub fn free_memory() -> Option<u64> {
        least_room(&read_lossily, ulimit)
    }

    pub fn free_address_space() -> Option<u64> {
        room_under(ulimit(Resource::AS), "VmSize:", &read_lossily)
    }

    /// The bytes that are left under a ulimit of `allowed` bytes, or `None` if there is no limit.
    /// `used` names the line of `/proc/self/status` with the size that the limit applies to.
    fn room_under(allowed: u64, used: &str, read: Read) -> Option<u64> {
        if allowed == u64::MAX {
            return None;
        }
        let status = read(Path::new("/proc/self/status"));
        let kilobytes = field(&status, used).unwrap_or(0);
        Some(allowed.saturating_sub(1024 * kilobytes))
    }

    /// The least of what the machine, the ulimits and the cgroups leave free.
    fn least_room(read: Read, ulimit: impl Fn(Resource) -> u64) -> Option<u64> {
        let available = field(&read(Path::new("/proc/meminfo")), "MemAvailable:");
        let in_machine = available.map(|kilobytes| 1024 * kilobytes);
        let in_address_space = room_under(ulimit(Resource::AS), "VmSize:", read);
        let in_data = room_under(ulimit(Resource::DATA), "VmData:", read);
        let in_cgroups = VERSIONS.iter().filter_map(|version| version.room(read)).min();
        [in_machine, in_address_space, in_data, in_cgroups].into_iter().flatten().min()
    }

    /// The number after `name` at the start of a line.
    fn field(text: &str, name: &str) -> Option<u64> {
        text.lines().find_map(|line| {
            let mut words = line.split_whitespace();
            if words.next()? != name {
                return None;
            }
            words.next()?.parse().ok()
        })
    }

    /// The names that a version of cgroups has for things.
    struct Cgroups {
        controller: &'static str,
        file_system: &'static str,
        /// Past `memory.high` a job is not killed, but slowed until it all but hangs.
        limits: &'static [&'static str],
        usage: &'static str,
        /// Cached files, which the kernel drops before it kills anything.
        cached: [&'static str; 2],
    }

    const VERSIONS: [Cgroups; 2] = [
        Cgroups {
            controller: "memory",
            file_system: "cgroup",
            limits: &["memory.limit_in_bytes"],
            usage: "memory.usage_in_bytes",
            cached: ["total_inactive_file", "total_active_file"],
        },
        Cgroups {
            controller: "",
            file_system: "cgroup2",
            limits: &["memory.max", "memory.high"],
            usage: "memory.current",
            cached: ["inactive_file", "active_file"],
        },
    ];

    impl Cgroups {
        /// The least room in the process's group or one above it. A scheduler such as Slurm
        /// limits a whole job, so each limit is set against all that is used beneath it.
        fn room(&self, read: Read) -> Option<u64> {
            let (mount, own) = self.folders(read)?;
            let room_in = |group: &Path| {
                let number = |file: &str| read(&group.join(file)).trim().parse::<u64>().ok();
                // Version 1 writes "no limit" as a number near 2⁶³.
                let limits = self.limits.iter().filter_map(|file| number(file));
                let limit = limits.min().filter(|&limit| limit < 1 << 62)?;
                let statistics = read(&group.join("memory.stat"));
                let cached = self.cached.iter().filter_map(|name| field(&statistics, name)).sum();
                let used = number(self.usage)?.saturating_sub(cached);
                Some(limit.saturating_sub(used))
            };
            let groups = own.ancestors().take_while(|group| group.starts_with(&mount));
            groups.filter_map(room_in).min()
        }

        /// The folder where the groups are mounted, and the folder of the process's own group.
        fn folders(&self, read: Read) -> Option<(PathBuf, PathBuf)> {
            let names_us = |list: &str| list.split(',').any(|name| name == self.controller);
            let memberships = read(Path::new("/proc/self/cgroup"));
            let own = memberships.lines().find_map(|line| {
                let (_hierarchy, rest) = line.split_once(':')?;
                let (controllers, path) = rest.split_once(':')?;
                if names_us(controllers) { Some(Path::new(path)) } else { None }
            })?;
            read(Path::new("/proc/self/mountinfo")).lines().find_map(|line| {
                let fields: Vec<&str> = line.split(' ').collect();
                let [_, _, _, root, mount, .., file_system, _, options] = fields[..] else {
                    return None;
                };
                let has_controller = self.controller.is_empty() || names_us(options);
                if file_system != self.file_system || !has_controller {
                    return None;
                }
                // A container may see its own group as the root.
                let below = own.strip_prefix(root).unwrap_or(Path::new(""));
                Some((mount.into(), Path::new(mount).join(below)))
            })
        }
    }

    #[cfg(test)]
    mod tests {
        use super::*;

        fn room(files: &[(&str, &str)], ulimit: impl Fn(Resource) -> u64) -> Option<u64> {
            let machine = [
                ("/proc/meminfo", "MemFree: 1 kB\nMemAvailable:    9000 kB"),
                ("/proc/self/status", "VmSize:\t 800 kB\nVmData:\t 100 kB"),
            ];
            let read = |path: &Path| {
                let found = files.iter().chain(&machine).find(|file| Path::new(file.0) == path);
                found.map_or("", |file| file.1).to_owned()
            };
            least_room(&read, ulimit)
        }

        #[test]
        fn each_ulimit_is_set_against_its_own_measure() {
            let only = |limited| move |asked| if asked == limited { 1024 * 1000 } else { u64::MAX };
            assert_eq!(room(&[], |_| u64::MAX), Some(1024 * 9000));
            assert_eq!(room(&[], only(Resource::AS)), Some(1024 * 200));
            assert_eq!(room(&[], only(Resource::DATA)), Some(1024 * 900));
        }

        #[test]
        fn siblings_count_against_the_limit_of_their_job() {
            let second = [
                ("/proc/self/cgroup", "0::/job/task"),
                ("/proc/self/mountinfo", "1 2 0:3 / /cg rw shared:4 - cgroup2 cgroup2 rw"),
                ("/cg/job/task/memory.max", "max\n"),
                ("/cg/job/task/memory.current", "100\n"),
                ("/cg/job/memory.max", "5000\n"),
                ("/cg/job/memory.current", "4000\n"),
                ("/cg/job/memory.stat", "anon 3700\ninactive_file 200\nactive_file 100"),
            ];
            assert_eq!(room(&second, |_| u64::MAX), Some(1300));
            let throttled = [&second[..], &[("/cg/job/task/memory.high", "600\n")]].concat();
            assert_eq!(room(&throttled, |_| u64::MAX), Some(500));
            let first = [
                ("/proc/self/cgroup", "5:cpu:/other\n4:memory:/host/job/task\n0::/"),
                (
                    "/proc/self/mountinfo",
                    "1 2 0:3 / /cpu rw - cgroup cgroup rw,cpu\n\
                     1 2 0:4 /host /cg rw - cgroup cgroup rw,memory",
                ),
                ("/cg/job/task/memory.limit_in_bytes", "9223372036854771712\n"),
                ("/cg/job/memory.limit_in_bytes", "5000\n"),
                ("/cg/job/memory.usage_in_bytes", "4000\n"),
                ("/cg/job/memory.stat", "inactive_file 1\ntotal_inactive_file 500"),
            ];
            assert_eq!(room(&first, |_| u64::MAX), Some(1500));
        }
    }
}
