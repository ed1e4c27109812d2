# shellcheck shell=bash
# The arguments that `parallel-batch` and `slurm-batch` share:
#
#     SHARDS INPUT ARCHIVE [BATCH OPTION...] [-- OPTION OF THE SCHEDULER...]

# Prints the comment at the top of the running script.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# Sets shards, input, archive, batch_options and scheduler_options, and readies the shards' folder.
# shellcheck disable=SC2034 # The caller uses them.
prepare() {
    [[ ${1-} != -h && ${1-} != --help ]] || { usage; exit 0; }
    [[ ${1-} =~ ^[1-9][0-9]*$ && -n ${3-} ]] || { usage >&2; exit 2; }
    shards=$1 input=$2 archive=$3
    while [[ $archive == ?*/ ]]; do archive=${archive%/}; done
    shift 3
    batch_options=()
    while (($#)) && [[ $1 != -- ]]; do
        case $1 in -j* | --jobs* | --out* | --shard* | --side-by-side*)
            printf 'error: this script sets %q itself\n' "$1" >&2
            exit 2
            ;;
        esac
        batch_options+=("$1")
        shift
    done
    scheduler_options=("${@:2}")
    [[ -f $input || -d $input ]] || { printf 'error: %q is no file or folder\n' "$input" >&2; exit 2; }
    mkdir -p -- "$archive.shards"
    # A shard that never starts must not pass for finished because an earlier run's did.
    rm -f -- "$archive.shards"/*.done "$archive.results"
}
