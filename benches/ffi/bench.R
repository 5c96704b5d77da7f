# Times the R binding. languages.py says what it prints.
library(roundel)

x <- ((0:32767) * 7919) %% 1e6 / 1000
cents <- Rule("2 digits")
works <- list(
  function() apply_rule(x, cents),
  function() for (one in x) apply_rule(one, cents),
  function() for (one in x) as.numeric(sprintf("%.2f", one))
)
for (work in works) {
  least <- Inf
  end <- Sys.time() + 1
  while ((start <- Sys.time()) < end) {
    work()
    least <- min(least, unclass(Sys.time()) - unclass(start))
  }
  cat(least * 1e9 / length(x), "\n")
}
