/**
 * The library behind every command. A {@link org.pleat.study.Study} runs, sweeps or fits a {@link org.pleat.study.Case}, and a
 * {@link org.pleat.study.ModelStudy} verifies, derives or prints a model. They return values and print nothing.
 *
 * <p>Bad input is an {@link org.pleat.spec.text.InputException}. Its message names an argument in backquotes, such as `out`.
 */
package org.pleat.study;
