\ A job takes 50/60 of an hour, as a script prints it. Six jobs take five hours.
Maximize
 jobs: x
Subject To
 hours: 0.8333333333333334 x <= 5
General
 x
End
