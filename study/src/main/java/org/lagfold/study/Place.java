package org.lagfold.study;

/** Where the user wrote something, as error messages say it. */
interface Place {
    String describe();

    /** The place of one character of the string that was written here. */
    Place within(String value, int offset);

    default BadInputException error(String problem) {
        return new BadInputException(describe(), problem);
    }

    /** A place without a file: an argument of a method or of the command line. */
    record Named(String describe) implements Place {
        @Override
        public Place within(String value, int offset) {
            return new Named(describe + ":" + StudyText.lineAndColumn(value, offset));
        }
    }

    /** A character of a study file. */
    record InFile(StudyText file, int index) implements Place {
        @Override
        public String describe() {
            return file.name() + ":" + StudyText.lineAndColumn(file.text(), index);
        }

        @Override
        public Place within(String value, int offset) {
            return new InFile(file, TomlStrings.sourceIndex(file.text(), index, offset));
        }
    }
}
