#!/usr/bin/env bash
# debian.sh PROJECT FOLDER: makes a minimal current Debian in FOLDER, and there runs the README's commands on
# PROJECT's last commit, as a user who has sudo and nothing else. scripts/systems starts it, as root and with mounts
# of its own, which end with it.
set -euo pipefail
project=$1 debian=$2
home=/home/student

# A new one each time, or it could not show that a package is missing.
rm -rf --one-file-system "$debian"
debootstrap --variant=minbase --include=sudo stable "$debian" >"$debian.log"
mount -t proc proc "$debian/proc"
mount --rbind /dev "$debian/dev"
cp /etc/hosts "$debian/etc"
chroot "$debian" useradd --create-home student
echo "student ALL=(ALL) NOPASSWD: ALL" >"$debian/etc/sudoers.d/student"

git -c safe.directory='*' clone --quiet --no-hardlinks "$project" "$debian$home/whilec"
# npm's registry may be out of reach from in there. The scripts take a copy that is newer than the lock file.
cp -R "$project/node_modules" "$debian$home/whilec"
touch "$debian$home/whilec/node_modules/.package-lock.json"
chroot "$debian" chown -R student: "$home"

as_student() {
  chroot --userspec=student:student "$debian" \
    env -i -C "$home/whilec" HOME=$home USER=student LANG=C.UTF-8 PATH=/usr/bin:/bin bash -c "$1"
}
mapfile -t commands < <(awk '/^```/ { if (inside) exit; inside = 1; next } inside' "$debian$home/whilec/README.md")
echo "\$ ${commands[0]}"
printed=$(as_student "${commands[0]}")
echo "$printed"
[[ $printed == *55 ]]
for command in "${commands[@]:1}"; do
  echo "\$ $command"
  as_student "$command" </dev/null
done
as_student "echo \"The README's commands work on Debian \$(cat /etc/debian_version), with GCC \$(g++ -dumpfullversion).\""
