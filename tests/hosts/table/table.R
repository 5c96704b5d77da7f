# Answers the rows that test_ffi.py writes.
library(roundel)

answer <- function(kind, value, clock, rule) {
  if (kind == "number") return(sprintf("%.17g", apply_rule(value, rule)))
  seconds <- value / 1000
  # These names have the opposite sign.
  zone <- switch(kind, zoned = clock, instant = sprintf("Etc/GMT%+d", -as.integer(clock) %/% 3600L), "UTC")
  result <- switch(kind,
    duration = as.numeric(apply_rule(as.difftime(seconds / 60, units = "mins"), rule), units = "secs"),
    date = as.numeric(apply_rule(.Date(seconds / 86400), rule)) * 86400,
    as.numeric(apply_rule(.POSIXct(seconds, zone), rule))
  )
  sprintf("%.0f", result * 1000)
}

for (row in strsplit(paste0(readLines("stdin"), "|"), "|", fixed = TRUE)) {
  bytes <- regmatches(row[4], gregexpr("..", row[4]))[[1]]
  text <- rawToChar(as.raw(strtoi(bytes, 16)))
  writeLines(tryCatch(
    answer(row[1], as.numeric(row[2]), row[3], Rule(text)),
    roundel_error = function(error) paste("!", conditionMessage(error))
  ))
}
