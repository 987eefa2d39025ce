# Runs the program $1 in each of its scenes.
program=$1
export LC_ALL=C.UTF-8
umask 022
await_ready() {
  for _ in {1..600}; do [ -e ready ] || sleep 0.1; done
  rm ready
}

echo redirected >input
"$program" states <input
echo first >notes && ln notes hard && ln -s notes soft
"$program" locks
"$program" encodings
"$program" masks

printf 'header\ncaf\351\n' | "$program" first-line
{ "$program" endless; echo "status $?" >&2; } 2>log | head -1
cat log
"$program" full 2>&1 >/dev/full
(ulimit -n 1024 && "$program" many)
(ulimit -v 2000000 && "$program" deep)
"$program" temporary && stat -c %a private*.txt public*.txt
echo accented >$'caf\351' && "$program" copy $'caf\351' && cat $'caf\351.copy'
{ "$program" signal; } 2>/dev/null
echo "status $?"

mkfifo silence && exec 3<>silence
for how in sleeping reading masked computing; do
  "$program" interrupted $how <&3 &
  await_ready && sleep 0.3 && kill -INT $!
  wait $!
  echo "status $?"
done

# A key without a line end arrives, and is not echoed. The terminal is as it was afterwards.
{ await_ready && printf k && await_ready; } |
  script -qec "stty -g >before; '$program' keys; stty -g >after; touch ready" /dev/null
cat keys
cmp before after
