"""Homework as students paste it, with what the open method must make of it.

The values are from R: oneway.test, lm, wilcox.test, chisq.test, t.test, friedman.test, and by hand for the means.
"""

ROWS = "A\t12\t15\t17\t14\nB\t20\t22\t19\t24\nC\t14\t13\t18\t16"
NUMBERED = ROWS.replace("A", "Group 1").replace("B", "Group 2").replace("C", "Group 3")
PLOTS = "Fertilizer\tPlot 1\tPlot 2\tPlot 3\tPlot 4\n"
SUMMARIES = "A 10 5.2 1.1\nB 12 6.1 1.3\nC 9 4.8 0.9"
CLASSES = "0–10: 5\n10–20: 12\n20–30: 18\n30–40: 9\n40–50: 6"
BEFORE, AFTER = "72 75 80 68 77 74", "70 71 79 69 72 68"
F, F_OF_SUMMARIES = {"statistic": 11.59}, {"statistic": 3.694}
PAIRED, CROSSED = {"p": 0.09375}, {"df": 2, "p": 0.0796}


def spaced(text):
    return text.replace("\t", " ")


def tabbed(text):
    return text.replace(" ", "\t")


# The kinds of paste that were once misread. These are also pasted into the real page.
OFTEN = [
    ("oneway-anova", PLOTS + ROWS, F),
    ("oneway-anova", NUMBERED, F),
    ("oneway-anova", spaced(NUMBERED), F),
    ("oneway-anova", "Fertilizer Yield\n" + spaced(ROWS), F),
    ("oneway-anova", "Fertilizer\tYield\n" + ROWS, F),
    ("oneway-anova", f"Group n mean sd\n{SUMMARIES}\nOverall 31 5.43 1.25", F_OF_SUMMARIES),
    (
        "oneway-anova",
        "A: n = 10, mean = 5.2, sd = 1.1\nB: n = 12, mean = 6.1, sd = 1.3\nC: n = 9, mean = 4.8, sd = 0.9",
        F_OF_SUMMARIES,
    ),
    ("oneway-anova", "n: 10 12 9\nmean: 5.2 6.1 4.8\nsd: 1.1 1.3 0.9", F_OF_SUMMARIES),
    ("oneway-anova", "Group\tn\tSample mean\tSample SD\n" + tabbed(SUMMARIES), F_OF_SUMMARIES),
    ("oneway-anova", "Group n Sample mean Sample SD\n" + SUMMARIES, F_OF_SUMMARIES),
    ("summary", "12,15,17,14,19,\n21,13,16,18,20,\n11,22", {"n": 12, "mean": 16.5}),
    ("summary", CLASSES, {"mean": 24.8}),
    ("summary", CLASSES.replace("–", " – "), {"mean": 24.8}),
    ("summary", "x: 0 1 2 3 4\nf: 5 12 18 9 6", {"mean": 1.98}),
    ("simple-regression", "y: 2.1 3.9 6.2 7.8 10.1 12.2\nx: 1 2 3 4 5 6", {"slope": 2.02}),
    ("simple-regression", "x 0 1 2 3 4\ny 3 5 8 9 12", {"slope": 2.2}),
    ("simple-regression", "Student: 1 2 3 4 5\nx 0 1 2 3 4\ny 3 5 8 9 12", {"slope": 2.2}),
    ("signed-rank", "Before After\n72 70\n75 71\n80 79\n68 69\n77 72\n74 68", PAIRED),
    ("signed-rank", f"Before {BEFORE}\nAfter {AFTER}", PAIRED),
    ("signed-rank", f"Subject 1 2 3 4 5 6\nBefore {BEFORE}\nAfter {AFTER}", PAIRED),
    ("independence", "20 30 25 75\n30 20 35 85\n50 50 60 160", CROSSED),
    ("independence", "Sex Yes No Maybe Both\nMen 20 30 25 75\nWomen 30 20 35 85\nEveryone 50 50 60 160", CROSSED),
    ("independence", "Men: 20 30 25\nWomen: 30 20 35", CROSSED),
]

OTHERS = [
    *(
        ("oneway-anova", text, F)
        for text in (
            spaced(PLOTS + ROWS),
            (PLOTS + ROWS).replace("\t", ","),
            (PLOTS + ROWS).replace("\t", "   "),
            spaced(ROWS),
            NUMBERED.replace("\t", "  "),
            "Fertilizer Yield\n" + ROWS,
            "Fertilizer\tYield\t\t\t\n" + ROWS,
            "Fertilizer Yield\n" + spaced(NUMBERED),
            "Fertilizer,Yield\n" + ROWS.replace("\t", ","),
            "Plot 1 2 3 4\n" + spaced(ROWS),
            "Fertilizer\t1\t2\t3\t4\n" + ROWS,
            "Fertilizer\tYield\nA\t12, 15, 17, 14\nB\t20, 22, 19, 24\nC\t14, 13, 18, 16",
            "| Diet | Gain |\n|---|---|\n| A | 12, 15, 17, 14 |\n| B | 20, 22, 19, 24 |\n| C | 14, 13, 18, 16 |",
            "A 12, 15, 17, 14\nB 20, 22, 19, 24\nC 14, 13, 18, 16",
            "Group 1 12, 15, 17, 14\nGroup 2 20, 22, 19, 24\nGroup 3 14, 13, 18, 16",
            "Low dose 12 15 17 14\nHigh dose 20 22 19 24\nPlacebo 14 13 18 16",
            "Diet A 12 15 17 14\nDiet B 20 22 19 24\nDiet C 14 13 18 16",
            "Control 12 15 17 14\nDiet 1 20 22 19 24\nDiet 2 14 13 18 16",
            "A\n12\n15\n17\n14\nB\n20\n22\n19\n24\nC\n14\n13\n18\n16",
            "a <- c(12, 15, 17, 14)\nb <- c(20, 22, 19, 24)\nc <- c(14, 13, 18, 16)",
            "Group 1 Group 2 Group 3\n12 20 14\n15 22 13\n17 19 18\n14 24 16",
            "Diet A Diet B Diet C\n12 20 14\n15 22 13\n17 19 18\n14 24 16",
            "Plot A B C\n1 12 20 14\n2 15 22 13\n3 17 19 18\n4 14 24 16",
            "A B C\n12 20 14\n15 22 13\n17 19 18\n14 24 16\nMean 14.5 21.25 15.25",
            "A\tB\tC\n12\t20\t14\n15\t22\t13\n17\t19\t18\n14\t24\t16\n58\t85\t61",
            "\tA\tB\tC\n\t12\t20\t14\n\t15\t22\t13\n\t17\t19\t18\n\t14\t24\t16\nTotal\t58\t85\t61\nMean\t14.5\t21.25\t15.25",
            "Diet\tRep 1\tRep 2\tRep 3\tRep 4\tTotal\tMean\nA\t12\t15\t17\t14\t58\t14.5\nB\t20\t22\t19\t24\t85\t21.25\n"
            "C\t14\t13\t18\t16\t61\t15.25",
            "10 mg 12 15 17 14\n20 mg 20 22 19 24\n30 mg 14 13 18 16",
            "Temperature\tObservations\n100\t12\t15\t17\t14\n125\t20\t22\t19\t24\n150\t14\t13\t18\t16",
            "Diet Observations Total Average\nA 12 15 17 14 58 14.5\nB 20 22 19 24 85 21.25\nC 14 13 18 16 61 15.25",
            "A: 12 g, 15 g, 17 g, 14 g\nB: 20 g, 22 g, 19 g, 24 g\nC: 14 g, 13 g, 18 g, 16 g",
            "Table 3. Yields of 3 fertilizers\n" + spaced(ROWS),
            "Control\n12\n15\n17\n14\n\nOld\n20\n22\n19\n24\n\nNew\n14\n13\n18\n16",
            tabbed(" A B C\n 12 20 14\n 15 22 13\n 17 19 18\n 14 24 16\nn 4 4 4\nΣx 58 85 61\nΣx² 854 1821 945"),
            "Plot: 1 2 3 4\nA: 12 15 17 14\nB: 20 22 19 24\nC: 14 13 18 16",
            "group: 1 1 1 1 2 2 2 2 3 3 3 3\ny: 12 15 17 14 20 22 19 24 14 13 18 16",
            "diet: A A A A B B B B C C C C\ngain: 12 15 17 14 20 22 19 24 14 13 18 16",
        )
    ),
    *(
        ("oneway-anova", text, F_OF_SUMMARIES)
        for text in (
            f"Group n mean sd\n{SUMMARIES}\nWhole 31 5.43 1.25",
            "Treatment Sample size Sample mean Sample standard deviation\n" + SUMMARIES,
            "Group\tN\tMean (kg)\tStd. Deviation\n" + tabbed(SUMMARIES) + "\nTotal\t31\t5.43\t1.25",
            "Group\tn\tMean ± SD\nA\t10\t5.2 ± 1.1\nB\t12\t6.1 ± 1.3\nC\t9\t4.8 ± 0.9",
            "Group n mean sd\n1 10 5.2 1.1\n2 12 6.1 1.3\n3 9 4.8 0.9",
            "n mean sd\nGroup 1 10 5.2 1.1\nGroup 2 12 6.1 1.3\nGroup 3 9 4.8 0.9",
            "A B C\nn 10 12 9\nmean 5.2 6.1 4.8\nsd 1.1 1.3 0.9",
            "A B C All\nn 10 12 9 31\nmean 5.2 6.1 4.8 5.43\nsd 1.1 1.3 0.9 1.25",
            "Group: A B C\nn: 10 12 9\nmean: 5.2 6.1 4.8\nsd: 1.1 1.3 0.9",
            "Group: 1 2 3\nn: 10 12 9\nmean: 5.2 6.1 4.8\nsd: 1.1 1.3 0.9",
            "Sample size 10 12 9\nSample mean 5.2 6.1 4.8\nSample variance 1.21 1.69 0.81",
            "Group 1 (n = 10): M = 5.2, SD = 1.1\nGroup 2 (n = 12): M = 6.1, SD = 1.3\n"
            "Group 3 (n = 9): M = 4.8, SD = 0.9",
            "n1 = 10, x̄1 = 5.2, s1 = 1.1\nn2 = 12, x̄2 = 6.1, s2 = 1.3\nn3 = 9, x̄3 = 4.8, s3 = 0.9",
            "A: n=10; mean=5,2; s²=1,21\nB: n=12; mean=6,1; s²=1,69\nC: n=9; mean=4,8; s²=0,81",
            "A: n=10, mean=5.2, sd=1.1\nB: n=12, mean=6.1, sd=1.3\nC: n=9, mean=4.8, sd=0.9\n"
            "All: n=31, mean=5.43, sd=1.25",
        )
    ),
    ("t-test", "n = 25, mean = 5.2, sd = 1.3", {"statistic": 20}),
    ("t-test", "n = 25\nmean = 5.2\nsd = 1.3", {"statistic": 20}),
    ("t-test", "12 15 17 14 19\n21 13 16 18 20\n11 22", {"n": 12}),
    *(
        ("summary", text, {"n": 12, "mean": 16.5})
        for text in (
            "12 15 17 14\n19 21 13 16\n18 20 11 22",
            "12,15,17,14\n19,21,13,16\n18,20,11,22",
            "12,15,17,14,19\n21,13,16,18,20\n11,22",
            "12\t15\t17\t14\t19\n21\t13\t16\t18\t20\n11\t22",
            "12;15;17;14;19;\n21;13;16;18;20;\n11;22",
            "Times\n12 15 17 14\n19 21 13 16\n18 20 11 22",
            "Times:\n12, 15, 17, 14\n19, 21, 13, 16\n18, 20, 11, 22",
            "Student 1 2 3 4 5 6 7 8 9 10 11 12\nScore 12 15 17 14 19 21 13 16 18 20 11 22",
        )
    ),
    *(
        ("summary", text, {"mean": 24.8})
        for text in (
            CLASSES.replace("–", "-"),
            CLASSES.replace("–", " - "),
            CLASSES.replace(":", ""),
            CLASSES + "\nTotal: 50",
            CLASSES.replace("\n", ", "),
            CLASSES.replace("–", " ≤ x < ").replace(":", ""),
            "Marks 0-10 10-20 20-30 30-40 40-50\nNo. of students 5 12 18 9 6",
            "Class Frequency\n" + CLASSES.replace(":", "").replace("–", " - "),
            "Class Frequency\n" + CLASSES.replace(":", "") + "\nTotal 50",
            "(0, 10]: 5\n(10, 20]: 12\n(20, 30]: 18\n(30, 40]: 9\n(40, 50]: 6",
            "Class: 0-10 10-20 20-30 30-40 40-50\nf: 5 12 18 9 6",
            "Class 0-10 10-20 20-30 30-40 40-50 Total\nFrequency 5 12 18 9 6 50",
            "0-10\t10-20\t20-30\t30-40\t40-50\n5\t12\t18\t9\t6",
        )
    ),
    *(
        ("summary", text, {"mean": 1.98})
        for text in (
            "x 0 1 2 3 4\nf 5 12 18 9 6",
            "f: 5 12 18 9 6\nx: 0 1 2 3 4",
            "x 0 1 2 3 4\nf 5 12 18 9 6\nfx 0 12 36 27 24",
            "x f\n0 5\n1 12\n2 18\n3 9\n4 6",
            "0: 5\n1: 12\n2: 18\n3: 9\n4: 6",
            "Goals\t0\t1\t2\t3\t4\nNumber of matches\t5\t12\t18\t9\t6",
            "Number of goals 0 1 2 3 4\nFrequency 5 12 18 9 6",
            "x\t0\t1\t2\t3\t4\tTotal\nf\t5\t12\t18\t9\t6\t50",
        )
    ),
    *(
        ("simple-regression", text, {"slope": 2.2})
        for text in (
            "y 3 5 8 9 12\nx 0 1 2 3 4",
            "Y = 3, 5, 8, 9, 12\nX = 0, 1, 2, 3, 4",
            "Y values: 3, 5, 8, 9, 12\nX values: 0, 1, 2, 3, 4",
            "x: 0 1 2\ny: 3 5 8\nx: 3 4\ny: 9 12",
            "x\ty\tx\ty\n0\t3\t3\t9\n1\t5\t4\t12\n2\t8",
            "x\n0\n1\n2\n3\n4\ny\n3\n5\n8\n9\n12",
            "y x\n3 0\n5 1\n8 2\n9 3\n12 4",
            "0 1 2 3 4\n3 5 8 9 12",
            "0 3\n1 5\n2 8\n3 9\n4 12",
            "0,3\n1,5\n2,8\n3,9\n4,12",
            "Sales (y)\t3\t5\t8\t9\t12\nAdvertising (x)\t0\t1\t2\t3\t4",
            "Hours studied 0 1 2 3 4\nScore 3 5 8 9 12",
            "Student\tA\tB\tC\tD\tE\nHours\t0\t1\t2\t3\t4\nScore\t3\t5\t8\t9\t12",
            "Student Hours Score\n1 0 3\n2 1 5\n3 2 8\n4 3 9\n5 4 12",
            "x: 0, 1, 2, 3, 4; y: 3, 5, 8, 9, 12",
            "x y\n0 3\n1 5\n2 8\n3 9\n4 12\nSum 10 37",
            "x\ty\n0\t3\n1\t5\n2\t8\n3\t9\n4\t12\n10\t37",
        )
    ),
    *(
        ("signed-rank", text, PAIRED)
        for text in (
            f"Before: {BEFORE}\nAfter: {AFTER}",
            f"Patient: 1 2 3 4 5 6\nBefore: {BEFORE}\nAfter: {AFTER}",
            f"Before treatment {BEFORE}\nAfter treatment {AFTER}",
            f"Patient A B C D E F\nBefore {BEFORE}\nAfter {AFTER}",
            tabbed(f"Subject 1 2 3 4 5 6\nBefore {BEFORE}\nAfter {AFTER}"),
            tabbed(f" 1 2 3 4 5 6\nBefore {BEFORE}\nAfter {AFTER}"),
            f"Before {BEFORE}\nAfter {AFTER}\nDifference 2 4 1 -1 5 6",
            "Subject Before After\n1 72 70\n2 75 71\n3 80 79\n4 68 69\n5 77 72\n6 74 68",
            "Name,Old,New\nAl,72,70\nBo,75,71\nCy,80,79\nDi,68,69\nEd,77,72\nFay,74,68",
            "(72, 70), (75, 71), (80, 79), (68, 69), (77, 72), (74, 68)",
        )
    ),
    *(
        ("independence", text, CROSSED)
        for text in (
            "20 30 25\n30 20 35",
            "20,30,25\n30,20,35",
            "20 30 25 75\n30 20 35 85",
            "20 30 25\n30 20 35\n50 50 60",
            "Men 20 (27%) 30 (40%) 25 (33%)\nWomen 30 (35%) 20 (24%) 35 (41%)",
            "Men 20 30 25\nWomen 30 20 35",
            "Men: 20 30 25 75\nWomen: 30 20 35 85\nAll: 50 50 60 160",
            "Yes No Maybe\nMen: 20 30 25\nWomen: 30 20 35",
            "Yes No Maybe Total\nMen 20 30 25 75\nWomen 30 20 35 85\nTotal 50 50 60 160",
            "\tYes\tNo\tMaybe\tΣ\nMen\t20\t30\t25\t75\nWomen\t30\t20\t35\t85\nΣ\t50\t50\t60\t160",
            "\tYes\tNo\tMaybe\t\nMen\t20\t30\t25\t75\nWomen\t30\t20\t35\t85\n\t50\t50\t60\t160",
            "sex,vote,n\nm,yes,20\nm,no,30\nm,maybe,25\nf,yes,30\nf,no,20\nf,maybe,35",
        )
    ),
    ("frequencies", "Face: 1 2 3 4 5 6\nCount: 8 12 9 11 6 14", {"count[6]": 14}),
    ("frequencies", "red: 8\ngreen: 12\nblue: 10", {"count[green]": 12}),
    ("frequencies", "red green blue\n8 12 10", {"count[green]": 12}),
    ("t-test", "M: 12 19 17 14\nF: 20 22 19 24", {"n": 4}),
    ("summary", "Plants Frequency\n0 5\n1 12\n2 18\n3 9\n4 6", {"mean": 1.98}),
    ("oneway-anova", "id,name,A,B,C\n7,Al,12,20,14\n3,Bo,15,22,13\n9,Cy,17,19,18\n4,Di,14,24,16", F),
    ("two-sample-t", "old,new\n3,5\n3,4\n4,5\n4,5", {"mean[new]": 4.75}),
    ("two-sample-t", "A: 12 15 17 14\nB: 20 22 19 24", {"mean[B]": 21.25}),
    ("two-sample-t", "12 15 17 14\n20 22 19 24 21.25", {"mean[2]": 21.25}),
    ("rank-sum", "Men 12 15 17\nWomen 20 22 19 24", {"p": 0.05714}),
    ("friedman", "A: 12 15 17 14\nB: 20 22 19 24\nC: 14 13 18 16", {"statistic": 6.5}),
    ("twoway-anova", "Soil\tN\tP\nacid\t1, 2, 3\t4, 5, 6\nlime\t2, 3, 5\t7, 8, 9", {"df[a:b]": 1}),
    ("friedman", PLOTS + ROWS, {"statistic": 6.5}),
    ("friedman", "Judge A B C\n1 12 20 14\n2 15 22 13\n3 17 19 18\n4 14 24 16", {"statistic": 6.5}),
]

# Pastes that a person could not be sure of either: the label to pick, and what then comes out.
IN_DOUBT = [
    (
        "independence",
        "Sex Total Yes No Maybe\nTotal 160 50 50 60\nMen 75 20 30 25\nWomen 85 30 20 35",
        "leave them out",
        CROSSED,
    ),
    ("oneway-anova", "Crop\tnorth\teast\tsouth\twest\n" + ROWS, "one row per group", F),
    ("oneway-anova", "12 15 17 14\n20 22 19 24\n14 13 18 16", "one row per group", F),
    ("oneway-anova", "12 20 14\n15 22 13\n17 19 18\n14 24 16", "one column per group", F),
    ("summary", "A: 12 15 17 14\nB: 20 22 19 24", "all lines together", {"n": 8}),
    (
        "summary",
        "goals matches\n0 5\n1 12\n2 18\n3 9\n4 6",
        "frequency table, expanded to single values",
        {"mean": 1.98},
    ),
    ("signed-rank", "72 70\n75 71\n80 79\n68 69\n77 72\n74 68", "one row per observation (as it is)", PAIRED),
    ("friedman", "Oak: 12 15 17 14\nElm: 20 22 19 24\nAsh: 14 13 18 16", "one column per block", {"statistic": 6.5}),
]

ONE_SHORT = [
    f"Before: {BEFORE}\nAfter: {AFTER[:-3]}",
    f"Before {BEFORE}\nAfter {AFTER[:-3]}",
    tabbed(f"x {BEFORE[3:]}\ny {AFTER}"),
    f"Subject 1 2 3 4 5 6\nBefore {BEFORE}\nAfter {AFTER[:-3]}",
]
