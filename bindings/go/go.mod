module roundel

go 1.21
