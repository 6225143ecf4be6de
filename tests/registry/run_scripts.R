# Runs each script named on the command line as if in a new session, and writes what it printed to NAME.out.
local({
  attached <- search()
  settings <- options()
  for (file in commandArgs(trailingOnly = TRUE)) {
    sink(paste0(file, ".out"))
    pdf(NULL)
    tryCatch({
      lines <- readLines(file, encoding = "UTF-8")
      code <- parse(text = lines, encoding = "UTF-8")
      needed <- sub("^library\\((.*)\\)$", "\\1", grep("^library\\(", lines, value = TRUE))
      absent <- Filter(function(package) !nzchar(system.file(package = package)), needed)
      if (length(absent)) cat("\nONLY PARSED", absent, "\n") else source(exprs = code, echo = FALSE, print.eval = TRUE)
    }, error = function(error) cat("\nFAILED", conditionMessage(error), "\nin", deparse(conditionCall(error))[1], "\n"))
    graphics.off()
    sink()
    rm(list = ls(globalenv(), all.names = TRUE), envir = globalenv())
    for (name in setdiff(search(), attached)) detach(name, character.only = TRUE, force = TRUE)
    options(settings)
  }
})
