export async function checkMonthEnd() {}
export async function checkEachDay() {}
