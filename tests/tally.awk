# Reads one test program's TAP. Writes "passed failed skipped" to the file `counts`, and prints all
# that is not about a passed test. `status` is the program's exit status, `reports` the number of
# reports from sanitizers. A crash, a report, or a plan that was not kept counts as a failure.

function fail(why) {
    print "not ok - " why
    failed++
}

/^1\.\.[0-9]+/ { planned = substr($1, 4) + 0; next }
/^ok( |$)/ { if (tolower($0) ~ /# skip/) skipped++; else passed++ }
/^not ok( |$)/ { failed++ }

# Node follows each result with a block of details.
/^ *ok( |$)/ { after_pass = 1; next }
after_pass && /^ +---$/ { in_details = 1 }
{ after_pass = 0 }
in_details { in_details = $0 !~ /^ +\.\.\.$/; next }
/^TAP version|^ *# Subtest:|^# (tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) [0-9]/ { next }

{ print }

END {
    ran = passed + failed + skipped
    if (ran == 0)
        fail("ran no test, and ended with status " status)
    else if (ran != planned)
        fail("ran " ran " tests of " planned + 0 " planned, and ended with status " status)
    else if (status != 0 && failed == 0)
        fail("ended with status " status)
    if (reports > 0)
        fail("reports from the sanitizers: " reports ", of which the first follows")
    print passed + 0, failed + 0, skipped + 0 >counts
}
