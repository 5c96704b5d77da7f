Rule <- function(text) .Call(C_make_rule, text)

as.character.roundel_rule <- function(x, ...) .Call(C_rule_text, x)

format.roundel_rule <- function(x, ...) as.character(x)

print.roundel_rule <- function(x, ...) {
  cat("<Rule> ", format(x), "\n", sep = "")
  invisible(x)
}

# It is not called `apply`, which would mask base R's.
apply_rule <- function(x, rule) {
  if (is.object(x)) apply_to_object(x, Rule(rule)) else .Call(C_apply_numbers, x, rule)
}

allocate <- function(total, weights, rule) {
  parts <- .Call(C_allocate, plain_number(total), plain_number(weights), rule)
  if (is.na(total)) parts[] <- total
  parts
}

apply_to_object <- function(x, rule) {
  if (inherits(x, "POSIXlt")) {
    as.POSIXlt(apply_to_object(as.POSIXct(x), rule))
  } else if (inherits(x, "POSIXct")) {
    .Call(C_apply_instants, x, rule, zone_of(x))
  } else if (inherits(x, "Date")) {
    days <- .Call(C_apply_dates, x, rule)
    # Some kinds of Date, such as data.table's, must stay integers.
    storage.mode(days) <- storage.mode(x)
    days
  } else if (inherits(x, "difftime")) {
    unit <- as.numeric(as.difftime(1, units = units(x)), units = "secs")
    lengths <- .Call(C_apply_durations, unclass(x) * unit, rule) / unit
    attributes(lengths) <- attributes(x)
    lengths
  } else {
    .Call(C_apply_numbers, plain_number(x), rule)
  }
}

zone_of <- function(x) {
  zone <- attr(x, "tzone")[1]
  if (is.null(zone) || !nzchar(zone)) Sys.timezone() else zone
}

# A factor stores integers and an integer64 stores doubles, but those are not their values.
plain_number <- function(x) {
  if (is.object(x) && (!is.numeric(x) || inherits(x, "integer64"))) {
    fail(paste("a value of class", class(x)[1], "is not taken as a number"))
  }
  x
}

# The C code calls it too.
fail <- function(cause, status = NA_integer_, index = NA_real_) {
  text <- if (is.na(index)) cause else sprintf("element %.0f: %s", index, cause)
  stop(errorCondition(text, status = status, index = index, class = "roundel_error"))
}
