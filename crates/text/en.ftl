### Shearline's messages, in Fluent (https://projectfluent.org/fluent/guide/).
###
### A quantity arrives rounded and with its unit: write "{ $step }", not "{ $step } ms". A count selects a plural, and a
### bool is "yes" or "no". A broken line is joined with a space. `cargo test -p shearline-text` checks this file
### against the code.
###
### A message named finding-... has three parts:
###   its value   for the reader of a report: what was seen, what was done, what it means for the numbers
###   .title      a few words, for a list
###   .remedy     for the screen: the likely causes in order, and what the crew or the engineer should do
### Beside the quantities of its sign, it may use these of the finding:
###   $depths       "4 m", "4 m, 5 m and 9 m" or "12 levels from 4 m to 20 m"
###   $depth_count  how many they are
###   $files        "1001.dat and 1002.dat", cut short when long
###   $file_count   how many they are
###   $corrected    "yes" or "no"


## Lists and words

list = { $first } and { $last }
list-cut-short = { $first } and { $more } more
many-depths = { $count } levels from { $top } to { $bottom }

shot-p = P
shot-left = left
shot-right = right
shot-towards = towards { $azimuth }


## Fixes

fix-move-levels = Move the levels from { $from } { $up ->
        [yes] up
       *[no] down
    } by { $by }
fix-move-blows = Move { $count ->
        [one] the blow
       *[other] the { $count } blows
    } to { $to }
fix-shift-times = Make the times from { $from } on { $by } { $earlier ->
        [yes] earlier
       *[no] later
    }
fix-set-pretrigger = Set the pre-trigger to { $time }
fix-set-delay = Set the recording delay to { $time }
fix-set-offset = Set the source offset to { $offset }
fix-swap-receivers = Swap receivers { $first } and { $second }
fix-set-spacing = Set the receiver spacing to { $spacing }
fix-relabel = Relabel { $count ->
        [one] the blow
       *[other] { $count } blows
    }
fix-exclude = Exclude { $count ->
        [one] the blow
       *[other] { $count } blows
    }
fix-automatic-pick = Return the { $wave } pick at { $depth } to automatic


## Findings on single blows and channels (finding/blow_signs.rs)

# End of the findings on single blows and channels.


## Findings on the survey as a whole (finding/survey_signs.rs)

# End of the findings on the survey as a whole.


## Findings on the picks and their fit (finding/fit_signs.rs)

# End of the findings on the picks and their fit.


## Findings on files and geometry (finding/file_signs.rs)

finding-duplicates = { $files } { $file_count ->
        [one] is a copy
       *[other] are copies
    } of other records, byte for byte.
    .title = Copies of records
    .remedy = A file was probably copied under a second name. Exclude the copies.

# End of the findings on files and geometry.


## Findings on splitting surveys and suspension logs (finding/method_signs.rs)

# End of the findings on splitting surveys and suspension logs.


## The verdict and the list of findings

# End of the verdict and the list of findings.


## Jobs, holes and records

# End of jobs, holes and records.
