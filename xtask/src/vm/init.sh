#!/busybox sh
# The guest's first process. It gives jobs the host's files as their root, and runs each job that
# the host puts in /exchange; see guest.rs. Any error here ends it, and the machine with it.
set -eu

/busybox mkdir -p /bin /dev /proc /host /exchange /overlay
/busybox --install -s /bin
export PATH=/bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
for module in /*.ko*; do
    case $module in
        *binder*) insmod "$module" "devices=$binder_devices" ;;
        *) insmod "$module" ;;
    esac
done

ninep=trans=virtio,version=9p2000.L,msize=512000
mount -t 9p -o "$ninep,ro,cache=loose" host /host
mount -t 9p -o "$ninep,cache=none" exchange /exchange

mkdir /dev/pts /dev/shm
ln -s /proc/self/fd /dev/fd
ln -s fd/0 /dev/stdin
ln -s fd/1 /dev/stdout
ln -s fd/2 /dev/stderr
# Any user may open a binder device, as on Android.
chmod 666 /dev/*binder*
mount --bind /dev /host/dev
mount -t devpts devpts /host/dev/pts
mount -t tmpfs shm /host/dev/shm
mount -t proc proc /host/proc
mount -t sysfs sys /host/sys
mount -t debugfs debug /host/sys/kernel/debug
mount -t tmpfs run /host/run

# /tmp is writable and still shows the host's files, such as the unpacked Android runtime.
mount -t tmpfs overlay /overlay
mkdir -m 1777 /overlay/upper /overlay/work
mount -t overlay -o lowerdir=/host/tmp,upperdir=/overlay/upper,workdir=/overlay/work tmp /host/tmp

hostname localhost
ip link set lo up
mkfifo /stdout /stderr

# Powers off after five idle minutes, in case the host has gone.
await() {
    deadline=$(($(date +%s) + 300))
    until [ -e "$1" ]; do
        [ "$(date +%s)" -lt "$deadline" ] || poweroff -f
        usleep 20000
    done
}

# What a job leaves running would hold its output open, and perhaps a context manager's place.
kill_leftovers() {
    for process in /proc/[0-9]*; do
        if [ "$process/root" -ef /host ]; then
            kill -KILL "${process#/proc/}" || true
        fi
    done
}

touch /exchange/ready
number=0
while true; do
    job=/exchange/$number
    await "$job/script"
    cp "$job/script" /host/run/job.sh
    # Through pipes, because a job that opens /dev/stdout would truncate a file.
    cat /stdout >>"$job/stdout" &
    cat /stderr >>"$job/stderr" &
    code=0
    env -i /bin/chroot /host /bin/sh /run/job.sh </dev/null >/stdout 2>/stderr || code=$?
    kill_leftovers
    wait
    echo "$code" >"$job/code.partial"
    mv "$job/code.partial" "$job/code"
    number=$((number + 1))
done
