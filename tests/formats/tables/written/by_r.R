# Writes by_r.txt: the 5-wheel with hub 1, a point, and tables that are no graphs.
#     Rscript by_r.R > by_r.txt
suppressMessages(library(igraph))
show <- function(kind, call) {
  cat("@@", kind, deparse(substitute(call), 500), "\n")
  invisible(call)
}
edges <- cbind(c(1, 1, 1, 1, 1, 2, 3, 4, 5, 2), c(2, 3, 4, 5, 6, 3, 4, 5, 6, 6))
g <- graph_from_edgelist(edges, directed = FALSE)
frame <- data.frame(who = edges[, 1], whom = edges[, 2])
mixed <- frame[c(7, 2, 9, 4, 1, 10, 3, 8, 5, 6), ]
A <- as_adjacency_matrix(g, sparse = FALSE)
show("graph", print(edges))
show("graph", print(mixed))
show("graph", write.csv(edges))
show("graph", write.csv2(mixed))
show("graph", write.table(mixed))
show("graph", write.table(frame, col.names = FALSE))
show("graph", write.table(mixed, quote = FALSE, sep = "\t"))
show("graph", write.csv(read.csv(text = capture.output(write.csv(frame)))))
show("graph", print(A))
show("graph", print(A, width = 22))
show("graph", print(A > 0))
show("graph", write.csv(A))
show("graph", print(as_adjacency_matrix(g)))
show("graph", print(E(g)))
show("stations", print(data.frame(from = paste("St", edges[, 1]), to = paste("St", edges[, 2]))))

x <- c(0.2, 0.4, 0, 1, 0.25, 0.5)
order <- c(3, 1, 6, 2, 5, 4)
named <- setNames(x, paste0("x_", 1:6))[order]
values <- data.frame(knoten = order, wert = x[order])
show("point", print(x, width = 22))
show("point", print(named, width = 22))
show("point", print(setNames(x, 1:6)[order]))
show("point", print(cbind(x)))
show("point", print(t(named)))
show("point", print(values))
show("point", write.csv(x))
show("point", write.csv(named))
show("point", write.csv2(values))
show("point", write.table(values))
show("point", write.csv(read.csv(text = capture.output(write.csv(values)))))
show("point", write(x, ""))
show("point", dput(named))

show("refused", print(A[, 1:3]))
show("refused", write.csv(A[, 1:3]))
show("refused", write.csv(data.frame(name = 1:6, degree = degree(g))))
show("refused", write.csv(layout_in_circle(g)))
show("refused", print(edges, max = 12))

ncol_lines <- function(names, graph = g) {
  write_graph(set_vertex_attr(graph, "name", value = names), path <- tempfile(), "ncol")
  writeLines(readLines(path))
}
show("spaced", ncol_lines(paste("St", 1:6)))
show("spaced", ncol_lines(paste(letters[1:6], LETTERS[1:6]), set_edge_attr(g, "weight", value = 0.5)))
show("spaced", ncol_lines(c("New York", "Rome", "Oslo", "San Jose", "Bern", "Lima")))
