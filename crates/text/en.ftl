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

finding-log-hum = Mains hum at { $mains } was subtracted, with its harmonics.
    .title = Mains hum
    .remedy = To lessen it, earth the seismograph and keep the cable away from power lines.

finding-log-fault = The records at { $depths } have a fault: { $fault }.
    .title = Fault: { $fault }
    .remedy = { $advice }

finding-no-source-azimuth = { $file_count ->
        [one] One record has no source azimuth, and was
       *[other] { $file_count } records have no source azimuth, and were
    } left out.
    .title = Records without a source azimuth
    .remedy = Give source_azimuth_deg in the field log.

finding-tool-turned = At { $depths }, the S waves put the tool { $depth_count ->
        [one] { $turn }
       *[other] up to { $turn }
    } from the azimuth that was used. The fast azimuth there may be wrong by as much.
    .title = P and S give different tool azimuths
    .remedy = Check the P window, and then the azimuths in the field log.

finding-orientations-differ = At { $depths }, the four ways of orienting the tool differ by more than 5°.
    .title = The orientation methods disagree
    .remedy = Check the P window.

finding-weak-orienting-wave = At { $depths }, the P wave that orients the tool is weak or not linear.
    .title = The orienting P wave is weak
    .remedy = Stack more blows, or move the source further out.

finding-tool-may-be-flipped = At { $depths }, the vertical channel contradicts the first swing of the P wave, so the
    tool's azimuth may be wrong by 180°.
    .title = The tool may need flipping
    .remedy = Check the polarity of the vertical channel, or flip the tool's azimuth at that level.

finding-source-aside = At { $depths }, the source at { $azimuth } disagrees with the others and was set aside.
    .title = A source position was set aside
    .remedy = Check the azimuths of that source in the field log.

finding-fast-azimuth-uncertain = At { $depths }, the fast azimuth is uncertain by more than 10°.
    .title = The fast azimuth is uncertain
    .remedy = Check the S window and the field log.

finding-not-alford = At { $depths }, no source has both inline and crossline blows, so the result there is not from
    Alford rotation.
    .title = No source has both directions
    .remedy = Record inline and crossline blows at one source position at least.

finding-motion-across-blows = At { $depths }, the ground does not move along the blows, and splitting does not
    explain it.
    .title = Motion that splitting does not explain
    .remedy = Check the coupling and the field log.

finding-one-source-position = At { $depths }, no splitting was seen, but from one source position only. Blows along
    the ground's own axes do not split.
    .title = One source position only
    .remedy = Add a source position to rule that out.

finding-receivers-misplaced = { $file_count ->
        [one] One record was
       *[other] { $file_count } records were
    } left out: a suspension log needs two receivers at different depths, both on one side of the source.
    .title = Records left out
    .remedy = Check the depths of the receivers and the source in the set-up.

finding-far-gain = The far receiver seems { $decibels } dB { $more ->
        [yes] more
       *[no] less
    } sensitive than the set-up says, which biases every Q. The velocities are not affected.
    .title = The receivers' gains differ
    .remedy = Check the gains, and then the distance to the source.

finding-log-no-wave = No { $wave } wave was found at both receivers at { $depths }, so there is no velocity there.
    .title = No { $wave } wave
    .remedy = Pick it by hand if it can be seen, or record the level again.

finding-log-no-horizontal = At { $depths }, a horizontal channel is dead or absent, so there is no S wave to time.
    .title = No horizontal channel
    .remedy = Check the channels in the set-up, and then the cable.

finding-unlike-at-receivers = At { $depths }, the { $wave } wave differs between the receivers, so its velocity there is
    in doubt.
    .title = The { $wave } wave differs between the receivers
    .remedy = Check that the two picks mark the same phase.

finding-log-not-opposed = At { $depths }, the left and right blows are not opposed, so what was timed may not be an S
    wave.
    .title = Left and right are not opposed
    .remedy = Check the field log.

finding-source-velocity = At { $depths }, the { $wave } velocity from the source differs by { $depth_count ->
        [one] { $by }
       *[other] up to { $by }
    } from the log along the same path.
    .title = The { $wave } time from the source contradicts the log
    .remedy = Check the picks there and beside the source, and then the source's distance.

# End of the findings on splitting surveys and suspension logs.


## The verdict and the list of findings

verdict = Verdict
verdict-sound = Sound
verdict-check = Check
verdict-unusable = Unusable
verdict-sound-meaning = No finding puts a value in doubt.
verdict-check-meaning = { $count ->
        [one] One finding needs
       *[other] { $count } findings need
    } checking before the values are used.
verdict-unusable-meaning = The survey cannot be used as it stands, and no site class is given.
verdict-sentence = { $verdict }. { $meaning }
verdict-is = Verdict: { $verdict }

severity-note = Note
severity-check = Check
severity-unusable = Unusable
ranked-finding = { $severity }: { $text }

findings = Findings
findings-fix = Fix: { $fix }.
findings-in-report = See the report for { $count ->
        [one] 1 finding
       *[other] { $count } findings
    }.


# End of the verdict and the list of findings.


## Jobs, holes and records

# End of jobs, holes and records.
