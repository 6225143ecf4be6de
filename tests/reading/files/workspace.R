# Makes workspace.RData.
d <- data.frame(g=factor(c("b","a",NA,"b"),c("b","a")), y=c(1.5,2.5,3,4))
d$m <- cbind(lo=1:4,hi=5:8)
d$wait <- as.difftime(c(2,3,5,8),units="weeks")
d$day <- as.Date(c(0,1,1e9,NA),origin="1970-01-01")
d$known <- addNA(d$g)
d$ok <- c(TRUE,FALSE,NA,TRUE)
d$items <- list(1,"a",1:2,NULL)
d$at <- as.POSIXct("2024-01-02 03:04:05",tz="UTC")+0:3
counts <- as.table(matrix(c(20L,30L,30L,20L,25L,35L),2,dimnames=list(sex=c("m","f"),vote=c("yes","no","maybe"))))
margins <- addmargins(counts)
one <- table(die=c(1,1,2))
cube <- as.table(array(1:8,c(2,2,2),list(a=c("p","q"),b=c("u","v"),c=c("x","y"))))
series <- ts(cbind(u=1:3,v=4:6),start=2020,frequency=4)
k <- 3
bytes <- as.raw(1:3)
f <- compiler::cmpfun(function(x) x+1)
e <- new.env()
z <- 1i
groups <- list(a=c(1,2,3),b=c(4,5))
save(k,bytes,f,e,z,counts,margins,one,cube,series,groups,d,file="workspace.RData")
